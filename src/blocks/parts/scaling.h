/* The straight line through two scaling points. */
#pragma once

struct scaling {
    double x1, y1, slope;
};

/* Two points with the same x give y1 everywhere. */
static inline struct scaling scaling_through(double x1, double y1, double x2, double y2)
{
    return (struct scaling){x1, y1, x1 == x2 ? 0 : (y2 - y1) / (x2 - x1)};
}

/* The line extends past its points. */
static inline double scaling_apply(const struct scaling *scaling, double x)
{
    return scaling->y1 + (x - scaling->x1) * scaling->slope;
}
