/*
 * A fan as an FMU of FMI 2.0 and 3.0 at once: lag dw/dt = gain i - w. Its state is global, as that
 * of many exported ones is. It shares no declaration with the importer that it tests.
 */
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { OK = 0, ERROR = 3 };
enum { CURRENT, SPEED, GAIN, LAG, FAILS_AT, AIR, ECHO_IN, ECHO_OUT, LISTED, REALS };
enum { STEPS };
enum { BRAKE, TURNING };

static double reals[REALS] = {[GAIN] = 2000, [LAG] = 500, [FAILS_AT] = 1e9, [AIR] = 293.15};
static int32_t steps;
static bool brake;
static double now;

static void *environment;
static void (*log_2)(void *, const char *, int, const char *, const char *, ...);
static void (*log_3)(void *, int, const char *, const char *);

static __attribute__((constructor)) void leave_mark(void)
{
    FILE *mark = getenv("FAN_FMU_MARK") ? fopen(getenv("FAN_FMU_MARK"), "w") : NULL;

    if (mark)
        fclose(mark);
}

static void *instantiate(const char *token, const char *resources, const char *file)
{
    char path[512], line[16] = "";
    FILE *list;

    snprintf(path, sizeof(path), "%s%s", resources, file);
    list = fopen(path, "r");
    if (list && fgets(line, sizeof(line), list))
        reals[LISTED] = strtod(line, NULL);
    if (list)
        fclose(list);
    return strcmp(token, "{fan}") == 0 ? reals : NULL;
}

static int step(double from, double seconds)
{
    const double target = brake ? 0 : reals[GAIN] * reals[CURRENT];

    if (fabs(from - now) > 1e-9)
        return ERROR;
    now = from + seconds;
    if (now > reals[FAILS_AT]) {
        if (log_2)
            log_2(environment, "fan", ERROR, "", "the %s has seized", "bearing");
        else
            log_3(environment, ERROR, "", "the bearing has seized");
        return ERROR;
    }
    reals[SPEED] += (target - reals[SPEED]) * -expm1(-seconds * 1000 / reals[LAG]);
    reals[ECHO_OUT] = sqrt(reals[ECHO_IN]);
    steps++;
    return OK;
}

#define ACCESS(name, type, statement, ...)                                                         \
    int name(void *self, const uint32_t *references, size_t count, type values[], ##__VA_ARGS__)   \
    {                                                                                              \
        for (size_t i = 0; i < count && references[i] < REALS; i++)                                \
            (statement);                                                                           \
        return self ? OK : ERROR;                                                                  \
    }
#define SUCCEEDS(name)                                                                             \
    int name(void)                                                                                 \
    {                                                                                              \
        return OK;                                                                                 \
    }
#define ELEMENTS size_t elements __attribute__((unused))

ACCESS(fmi2GetReal, double, values[i] = reals[references[i]])
ACCESS(fmi2SetReal, const double, reals[references[i]] = values[i])
ACCESS(fmi2GetInteger, int, values[i] = steps)
ACCESS(fmi2SetInteger, const int, steps = values[i])
ACCESS(fmi2GetBoolean, int, values[i] = reals[SPEED] > 1)
ACCESS(fmi2SetBoolean, const int, brake = values[i])
ACCESS(fmi3GetFloat64, double, values[i] = reals[references[i]], ELEMENTS)
ACCESS(fmi3SetFloat64, const double, reals[references[i]] = values[i], ELEMENTS)
ACCESS(fmi3GetInt32, int32_t, values[i] = steps, ELEMENTS)
ACCESS(fmi3SetInt32, const int32_t, steps = values[i], ELEMENTS)
ACCESS(fmi3GetBoolean, bool, values[i] = reals[SPEED] > 1, ELEMENTS)
ACCESS(fmi3SetBoolean, const bool, brake = values[i], ELEMENTS)
SUCCEEDS(fmi2SetupExperiment)
SUCCEEDS(fmi2EnterInitializationMode)
SUCCEEDS(fmi2ExitInitializationMode)
SUCCEEDS(fmi2Terminate)
SUCCEEDS(fmi2FreeInstance)
SUCCEEDS(fmi3EnterInitializationMode)
SUCCEEDS(fmi3ExitInitializationMode)
SUCCEEDS(fmi3Terminate)
SUCCEEDS(fmi3FreeInstance)

struct callbacks {
    void (*log)(void *, const char *, int, const char *, const char *, ...);
    void (*others[3])(void);
    void *environment;
};

void *fmi2Instantiate(const char *name, int type, const char *guid, const char *uri,
                      const struct callbacks *callbacks)
{
    log_2 = callbacks->log;
    environment = callbacks->environment;
    return name && type == 1 ? instantiate(guid, uri + strlen("file://"), "/data/list.txt") : NULL;
}

int fmi2DoStep(void *self, double from, double seconds)
{
    return self ? step(from, seconds) : ERROR;
}

void *fmi3InstantiateCoSimulation(const char *name, const char *token, const char *resources,
                                  bool visible, bool logging, bool events, bool early,
                                  const uint32_t *intermediate, size_t count, void *own,
                                  void (*log)(void *, int, const char *, const char *))
{
    log_3 = log;
    environment = own;
    if (!name || visible || logging || events || early || intermediate || count)
        return NULL;
    return instantiate(token, resources, "data/list.txt");
}

int fmi3DoStep(void *self, double from, double seconds, bool no_way_back, bool *event, bool *ends,
               bool *early, double *reached)
{
    *event = *ends = *early = false;
    *reached = from + seconds;
    return self && no_way_back ? step(from, seconds) : ERROR;
}
