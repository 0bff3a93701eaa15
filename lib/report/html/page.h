/* A review as one HTML file that needs no other. All but a router's details can be read without
 * JavaScript; assets/ has the script and the style. */
#ifndef SRKIT_REPORT_HTML_PAGE_H
#define SRKIT_REPORT_HTML_PAGE_H

#include "report/html/review.h"
#include "report/layout/layout.h"

/* Returns how the topology was laid out. */
enum layout_engine page_write(const struct review *review, struct buffer *out);

struct page_verdict {
    enum severity severity; /* SEVERITY_OFF if all is well */
    const char *headline;
};

/* What the top of the page says. */
struct page_verdict review_verdict(const struct review *review, struct arena *arena);

#endif
