/*
 * A PLC for the boom of bench.yaml, on plain SocketCAN: it knows nothing of cohil.
 *
 * Every 10 ms it moves the boom as the lever says, but not above 700 mm. A broken wire or a silent
 * controller stops it, until the lever has been back in the middle.
 */
#include <linux/can.h>
#include <net/if.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <time.h>

enum { NMT = 0x000, TPDO = 0x18A, RPDO = 0x20A, SDO_ANSWER = 0x58A, SDO_REQUEST = 0x60A };
enum { OWN_HEARTBEAT = 0x701, HEARTBEAT = 0x70A, OPERATIONAL = 0x05 };
enum { CYCLE_MS = 10, HEARTBEAT_MS = 100, SILENCE_MS = 300 };
enum { LOWEST_MV = 300, MIDDLE_MV = 2500, DEADBAND_MV = 100, TRAVEL_MV = 2000 };
enum { THRESHOLD_MA = 300, FULL_MA = 1500, HIGHEST_MM = 700 };

struct plc {
    int bus;
    int64_t now_ms, heard_ms;
    bool has_inputs, armed;
    int sensor_mv, lever_mv;
    const char *status;
};

static void transmit(const struct plc *plc, canid_t id, const uint8_t *data, uint8_t size)
{
    struct can_frame frame = {.can_id = id, .can_dlc = size};

    memcpy(frame.data, data, size);
    if (send(plc->bus, &frame, sizeof frame, 0) < 0)
        perror("send");
}

static void receive(struct plc *plc, const struct can_frame *frame)
{
    /* 1016h.01: the controller is to drop its outputs after 250 ms without our heartbeat. */
    static const uint8_t watch_us[] = {0x23, 0x16, 0x10, 0x01, 250, 0, 1, 0}, start[] = {1, 10};

    if (frame->can_id == HEARTBEAT) {
        plc->heard_ms = plc->now_ms;
        if (frame->data[0] != OPERATIONAL) {
            plc->has_inputs = false;
            transmit(plc, SDO_REQUEST, watch_us, sizeof watch_us);
        }
    } else if (frame->can_id == SDO_ANSWER && frame->data[0] == 0x60) {
        transmit(plc, NMT, start, sizeof start);
    } else if (frame->can_id == TPDO) {
        plc->sensor_mv = (int16_t)(frame->data[0] | frame->data[1] << 8);
        plc->lever_mv = (int16_t)(frame->data[2] | frame->data[3] << 8);
        plc->has_inputs = true;
    }
}

static const char *find_fault(const struct plc *plc)
{
    if (!plc->has_inputs)
        return "waiting for the controller";
    if (plc->now_ms - plc->heard_ms > SILENCE_MS)
        return "stopped: the controller's heartbeat is lost";
    if (plc->sensor_mv < LOWEST_MV || plc->lever_mv < LOWEST_MV)
        return "stopped: a wire is broken";
    return NULL;
}

/* In mA; positive raises. */
static int decide(struct plc *plc, const char **status)
{
    const int deflection = plc->lever_mv - MIDDLE_MV, height_mm = (plc->sensor_mv - 500) / 5;
    const int current = THRESHOLD_MA + (FULL_MA - THRESHOLD_MA) * abs(deflection) / TRAVEL_MV;
    const bool centred = abs(deflection) < DEADBAND_MV;

    *status = find_fault(plc);
    plc->armed = !*status && (plc->armed || centred);
    if (*status)
        return 0;
    if (!plc->armed || centred) {
        *status = centred ? "ready" : "centre the lever";
        return 0;
    }
    if (deflection > 0 && height_mm >= HIGHEST_MM) {
        *status = "at the height limit";
        return 0;
    }
    *status = deflection > 0 ? "raising" : "lowering";
    return deflection > 0 ? current : -current;
}

static void cycle(struct plc *plc)
{
    struct can_frame frame;
    const char *status;
    int current;
    uint8_t words[8] = {0};

    while (recv(plc->bus, &frame, sizeof frame, MSG_DONTWAIT) > 0)
        receive(plc, &frame);
    current = decide(plc, &status);
    words[current > 0 ? 0 : 2] = (uint8_t)abs(current);
    words[current > 0 ? 1 : 3] = (uint8_t)(abs(current) >> 8);
    transmit(plc, RPDO, words, sizeof words);
    if (plc->now_ms % HEARTBEAT_MS == 0)
        transmit(plc, OWN_HEARTBEAT, (const uint8_t[]){OPERATIONAL}, 1);
    if (status != plc->status)
        puts(status);
    plc->status = status;
}

int main(int argc, char **argv)
{
    const char *interface = argc > 1 ? argv[1] : "can0";
    struct sockaddr_can address = {.can_family = AF_CAN,
                                   .can_ifindex = (int)if_nametoindex(interface)};
    struct plc plc = {.bus = socket(AF_CAN, SOCK_RAW, CAN_RAW)};
    struct timespec next;

    if (address.can_ifindex == 0 ||
        bind(plc.bus, (struct sockaddr *)&address, sizeof address) < 0) {
        perror(interface);
        return EXIT_FAILURE;
    }
    clock_gettime(CLOCK_MONOTONIC, &next);
    for (;; plc.now_ms += CYCLE_MS) {
        cycle(&plc);
        next.tv_nsec += CYCLE_MS * 1000000L;
        next.tv_sec += next.tv_nsec / 1000000000;
        next.tv_nsec %= 1000000000;
        clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &next, NULL);
    }
}
