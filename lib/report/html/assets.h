/* The files of assets/, which scripts/embed-page joins and compiles in. */
#ifndef SRKIT_REPORT_HTML_ASSETS_H
#define SRKIT_REPORT_HTML_ASSETS_H

struct page_asset {
    const unsigned char *text; /* NUL-terminated */
    const char *sha256;        /* in base64: the page's Content-Security-Policy allows no other */
};

extern const struct page_asset page_style, page_script;

#endif
