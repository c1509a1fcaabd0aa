#include "bit_timing.h"

#include <errno.h>
#include <stdbool.h>
#include <stdint.h>

enum { FASTEST = 1000000, FEWEST_QUANTA = 8, MOST_QUANTA = 25, TOLERANCE_PERCENT = 5 };

static const uint64_t NS_PER_S = 1000000000;

const struct can_bittiming_const bit_timing_limits = {.name = "cohil",
                                                      .tseg1_min = 1,
                                                      .tseg1_max = 16,
                                                      .tseg2_min = 1,
                                                      .tseg2_max = 8,
                                                      .sjw_max = 4,
                                                      .brp_min = 1,
                                                      .brp_max = 1024,
                                                      .brp_inc = 1};

static uint32_t distance(uint32_t a, uint32_t b)
{
    return a > b ? a - b : b - a;
}

/* From the prescaler and the segments. False if the controller has no such setting. */
static bool derive(struct can_bittiming *timing)
{
    const struct can_bittiming_const *limits = &bit_timing_limits;
    const uint64_t before = (uint64_t)timing->prop_seg + timing->phase_seg1;
    const uint32_t quanta = 1 + (uint32_t)before + timing->phase_seg2;

    if (before < limits->tseg1_min || before > limits->tseg1_max ||
        timing->phase_seg2 < limits->tseg2_min || timing->phase_seg2 > limits->tseg2_max ||
        timing->brp < limits->brp_min || timing->brp > limits->brp_max)
        return false;
    timing->bitrate = BIT_TIMING_CLOCK / (timing->brp * quanta);
    timing->sample_point = (1 + (uint32_t)before) * 1000 / quanta;
    timing->tq = (uint32_t)(timing->brp * NS_PER_S / BIT_TIMING_CLOCK);
    return true;
}

/* In tenths of a percent. */
static uint32_t usual_sample_point(uint32_t bit_rate)
{
    return bit_rate > 800000 ? 750 : bit_rate > 500000 ? 800 : 875;
}

static struct can_bittiming divide(uint32_t bit_rate, uint32_t sample_point, uint32_t quanta)
{
    const uint32_t sampled_after = (uint32_t)((uint64_t)quanta * sample_point / 1000);
    const uint32_t before = sampled_after > 0 ? sampled_after - 1 : 0;

    return (struct can_bittiming){.brp = (BIT_TIMING_CLOCK / quanta + bit_rate / 2) / bit_rate,
                                  .prop_seg = before / 2,
                                  .phase_seg1 = before - before / 2,
                                  .phase_seg2 = quanta - sampled_after};
}

/* The nearest bit rate, and of those the nearest sample point. */
static int search(struct can_bittiming *timing)
{
    const uint32_t rate = timing->bitrate, jump = timing->sjw;
    const uint32_t point = timing->sample_point ? timing->sample_point : usual_sample_point(rate);
    uint64_t least = UINT64_MAX;

    for (uint32_t quanta = MOST_QUANTA; quanta >= FEWEST_QUANTA; quanta--) {
        struct can_bittiming tried = divide(rate, point, quanta);
        uint64_t error;

        if (!derive(&tried))
            continue;
        error = (uint64_t)distance(tried.bitrate, rate) << 32 | distance(tried.sample_point, point);
        if (error < least) {
            least = error;
            *timing = tried;
        }
    }
    timing->sjw = jump < timing->phase_seg2 ? jump : timing->phase_seg2;
    return (least >> 32) * 100 > (uint64_t)rate * TOLERANCE_PERCENT ? -EDOM : 0;
}

static int follow_quantum(struct can_bittiming *timing)
{
    timing->brp = (uint32_t)(((uint64_t)timing->tq * BIT_TIMING_CLOCK + NS_PER_S / 2) / NS_PER_S);
    return derive(timing) ? 0 : -ERANGE;
}

int bit_timing_complete(struct can_bittiming *timing)
{
    int result;

    if ((timing->bitrate == 0) == (timing->tq == 0) || timing->bitrate > FASTEST)
        return -EINVAL;
    if (timing->sjw > bit_timing_limits.sjw_max)
        return -ERANGE;
    result = timing->tq ? follow_quantum(timing) : search(timing);
    if (timing->sjw == 0)
        timing->sjw = 1;
    return result == 0 && timing->bitrate > FASTEST ? -EINVAL : result;
}
