#include "base/file_metadata.h"

#include "base/text.h"

#include <errno.h>
#include <linux/fs.h>
#include <linux/limits.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#define POSIX_ACL "system.posix_acl_access"

static struct buffer *next_loss(struct buffer *lost)
{
    buffer_add_text(lost, lost->length ? "; " : "");
    return lost;
}

/* Only root may give a file away; anyone else keeps at most the group. Returns the mode to set. */
static mode_t copy_owner(const struct stat *old, int new, struct buffer *lost)
{
    mode_t mode = old->st_mode & 07777;
    if (fchown(new, old->st_uid, (gid_t)-1) != 0) {
        buffer_printf(next_loss(lost), "its owner was user %u, and is now user %u", old->st_uid,
                      geteuid());
        mode &= ~(mode_t)S_ISUID;
    }
    if (fchown(new, (uid_t)-1, old->st_gid) != 0) {
        buffer_printf(next_loss(lost),
                      "its group was %u, and the new one has only the rights of others",
                      old->st_gid);
        mode = (mode & ~(mode_t)(S_ISGID | S_IRWXG)) | (mode & mode << 3 & S_IRWXG);
    }
    return mode;
}

/* A security label that is right already may be one that cannot be set. */
static bool copy_attribute(int old, int new, const char *name)
{
    char value[XATTR_SIZE_MAX], present[XATTR_SIZE_MAX];
    ssize_t size = fgetxattr(old, name, value, sizeof value);
    return size >= 0 && ((fgetxattr(new, name, present, sizeof present) == size &&
                          memcmp(value, present, (size_t)size) == 0) ||
                         fsetxattr(new, name, value, (size_t)size, 0) == 0);
}

/* ACLs are the attributes under "system.". They go last, as they may take away the right to set
 * the others. */
static bool copy_attributes(int old, int new, bool of_access, struct buffer *lost)
{
    static const char *const of_contents[] = {"security.ima", "security.evm", NULL};
    char names[XATTR_LIST_MAX];
    ssize_t size = flistxattr(old, names, sizeof names);
    for (const char *name = names; name < names + MAX(size, 0); name += strlen(name) + 1) {
        if (text_starts_with(name, "system.") != of_access || text_is_one_of(name, of_contents) ||
            copy_attribute(old, new, name))
            continue;
        if (of_access)
            return false;
        buffer_printf(next_loss(lost), "its attribute %s is lost", name);
    }
    return size >= 0 || errno == ENOTSUP;
}

/* Those that chattr sets. */
static void copy_flags(int old, int new, struct buffer *lost)
{
    const int settable = FS_SECRM_FL | FS_UNRM_FL | FS_COMPR_FL | FS_SYNC_FL | FS_NODUMP_FL |
                         FS_NOATIME_FL | FS_JOURNAL_DATA_FL | FS_NOTAIL_FL;
    int wanted = 0, present = 0;
    if (ioctl(old, FS_IOC_GETFLAGS, &wanted) != 0 || ioctl(new, FS_IOC_GETFLAGS, &present) != 0)
        return;
    wanted = (present & ~settable) | (wanted & settable);
    if (wanted != present && ioctl(new, FS_IOC_SETFLAGS, &wanted) != 0)
        buffer_add_text(next_loss(lost), "the flags that lsattr shows are lost");
}

bool file_copy_metadata(int old, int new, struct buffer *lost)
{
    struct stat status;
    if (fstat(old, &status) != 0)
        return false;
    if (status.st_nlink > 1)
        buffer_add_text(next_loss(lost), "its other hard links keep the old contents");
    fremovexattr(new, POSIX_ACL); /* the directory's default, which the old file may not have */
    mode_t mode = copy_owner(&status, new, lost);
    copy_flags(old, new, lost);
    return copy_attributes(old, new, false, lost) && copy_attributes(old, new, true, lost) &&
           fchmod(new, mode) == 0;
}
