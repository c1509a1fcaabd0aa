/*
 * An output's feedback is the mean of a window of samples. The windows go on while the node rests,
 * all alike, so that one which wakes has only to find its place in the present one.
 */
#include "output.h"

void output_feedback_publish(struct schedule *schedule, struct output_feedback *feedback,
                             double last)
{
    result_set(schedule, &feedback->result, feedback->sum / feedback->taken);
    feedback->last = last;
    feedback->sum = 0;
    feedback->taken = 0;
}

/* Adds one by one, since a product would round otherwise. */
static void catch_up(struct output_feedback *feedback, uint64_t missed)
{
    const uint64_t taken = (feedback->taken + missed) % feedback->samples;

    feedback->sum = 0;
    for (feedback->taken = 0; feedback->taken < taken; feedback->taken++)
        feedback->sum += feedback->last;
}

void output_feedbacks_catch_up(struct outputs *outputs)
{
    const uint64_t missed = outputs->host->schedule->ticks - outputs->sampled;

    outputs->sampled += missed;
    for (size_t i = 0; missed > 0 && i < outputs->config->base.channels; i++) {
        if (outputs->channels[i].type != OUTPUT_DISABLED)
            catch_up(&outputs->channels[i].feedback, missed);
    }
}

void output_feedbacks_settle(struct outputs *outputs, bool changed)
{
    outputs->sampled++;
    /* The rest of the window that saw the change, and one more. */
    if (changed)
        outputs->unsettled = 2 * outputs->longest_window;
    if (outputs->unsettled == 0)
        return;
    outputs->unsettled--;
    task_wake(outputs->host->schedule, WAKE_AGAIN);
}
