/* The client's end of the control protocol. */
#include <errno.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "cohil/daemon/control_path.h"
#include "cohil/daemon/rpc.h"
#include "ctl.h"

enum { PATIENCE_SECONDS = 30 };

const char *ctl_text(const cJSON *object, const char *key)
{
    const char *text = cJSON_GetStringValue(cJSON_GetObjectItem(object, key));

    return text ? text : "";
}

double ctl_number(const cJSON *object, const char *key)
{
    return cJSON_GetNumberValue(cJSON_GetObjectItem(object, key));
}

void ctl_print_value(const cJSON *object)
{
    enum dimension dimension = DIM_NONE;

    for (enum dimension each = DIM_NONE + 1; each < DIMENSIONS; each++)
        if (strcmp(dimension_unit(each), ctl_text(object, "unit")) == 0)
            dimension = each;
    if (cJSON_IsString(cJSON_GetObjectItem(object, "value")))
        fputs(ctl_text(object, "value"), stdout);
    else if (cJSON_IsNull(cJSON_GetObjectItem(object, "value")))
        fputs("(too long; `get` reads it)", stdout);
    else if (dimension == DIM_NONE)
        printf("%.15g", ctl_number(object, "value"));
    else
        fputs(quantity_format(ctl_number(object, "value"), dimension).text, stdout);
}

static bool connect_once(struct ctl *ctl)
{
    struct timeval patience = {.tv_sec = ctl->patient ? 0 : PATIENCE_SECONDS};
    int fd;

    if (ctl->stream)
        return true;
    ctl->path = control_path_find(&ctl->arena, ctl->path, &ctl->error);
    if (!ctl->path)
        return false;
    fd = control_connect(ctl->path);
    if (fd < 0)
        return fail(&ctl->error, "cannot reach a daemon at %s: %s", ctl->path, strerror(errno));
    setsockopt(fd, SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof patience);
    ctl->stream = fdopen(fd, "r");
    return ctl->stream || fail(&ctl->error, "%s: %s", ctl->path, strerror(errno));
}

void ctl_disconnect(struct ctl *ctl)
{
    if (ctl->stream)
        fclose(ctl->stream);
    ctl->stream = NULL;
}

/* A failure shows when the answer is read, and the daemon may have left a reason there. */
static void send_request(const struct ctl *ctl, const cJSON *request)
{
    struct buffer line = {0};
    ssize_t size = 0;

    json_print(&line, request);
    buffer_add_char(&line, '\n');
    for (size_t done = 0; done < line.size && size >= 0; done += (size_t)size)
        size = send(fileno(ctl->stream), line.data + done, line.size - done, MSG_NOSIGNAL);
    buffer_release(&line);
}

/* With a timeout on the socket, even Ctrl-Z and `fg` interrupt a read. */
static bool read_line(FILE *stream, struct buffer *line)
{
    for (int c = 0; c != '\n';) {
        c = getc_unlocked(stream);
        if (c != EOF)
            buffer_add_char(line, (char)c);
        else if (ferror(stream) && errno == EINTR)
            clearerr(stream);
        else
            return false;
    }
    return true;
}

static cJSON *receive(struct ctl *ctl)
{
    struct buffer line = {0};
    cJSON *message = NULL;

    if (read_line(ctl->stream, &line))
        message = json_parse(line.data, line.size, &ctl->error);
    else if (ferror(ctl->stream) && errno == EAGAIN)
        error_set(&ctl->error, NOWHERE, "the daemon at %s did not answer within %d s", ctl->path,
                  PATIENCE_SECONDS);
    else
        error_set(&ctl->error, NOWHERE, "the daemon at %s closed the connection", ctl->path);
    buffer_release(&line);
    return message;
}

static cJSON *receive_result(struct ctl *ctl)
{
    cJSON *answer = receive(ctl);
    cJSON *result = cJSON_DetachItemFromObject(answer, "result");
    const cJSON *failure = cJSON_GetObjectItem(answer, "error");

    if (answer && !result) {
        error_set(&ctl->error, NOWHERE, "%s",
                  failure ? ctl_text(failure, "message") : "the answer holds no result");
        if (failure && ctl_number(failure, "code") != RPC_REFUSED &&
            ctl_number(failure, "code") != RPC_ABORTED)
            ctl->failure = EXIT_BAD_INPUT;
    }
    cJSON_Delete(answer);
    return result;
}

cJSON *ctl_call(struct ctl *ctl, const char *method, cJSON *params)
{
    bool connected = connect_once(ctl);
    cJSON *request = json_rpc_message();

    json_add_count(request, "id", 1);
    json_add_text(request, "method", method);
    if (params)
        json_add(request, "params", params);
    if (connected)
        send_request(ctl, request);
    cJSON_Delete(request);
    return connected ? receive_result(ctl) : NULL;
}

static bool show(struct ctl *ctl, const cJSON *json, void (*print)(const cJSON *))
{
    struct buffer text = {0};

    if (ctl->json) {
        json_print(&text, json);
        puts(text.data);
        buffer_release(&text);
    } else if (print) {
        print(json);
    }
    return fflush(stdout) == 0 || fail(&ctl->error, "cannot print: %s", strerror(errno));
}

bool ctl_show(struct ctl *ctl, const char *method, cJSON *params, void (*print)(const cJSON *))
{
    cJSON *result = ctl_call(ctl, method, params);
    bool shown = result && show(ctl, result, print);

    cJSON_Delete(result);
    return shown;
}

bool ctl_follow(struct ctl *ctl, const char *method, cJSON *params, const char *kind,
                void (*print)(const cJSON *))
{
    cJSON *message;
    bool shown = true;

    ctl->patient = true;
    message = ctl_call(ctl, method, params);
    if (!message)
        return false;
    cJSON_Delete(message);
    while (shown && (message = receive(ctl))) {
        const cJSON *news = cJSON_GetObjectItem(message, "params");

        if (ctl_number(news, "dropped") > 0)
            fprintf(stderr, "%.0f lost here: the output was not read fast enough\n",
                    ctl_number(news, "dropped"));
        if (strcmp(ctl_text(message, "method"), kind) == 0)
            shown = show(ctl, news, print);
        cJSON_Delete(message);
    }
    return shown;
}
