/* A stand-in for eyelink_core. Variant 1 never sees a steady eye at a point left of the centre. Variant 2 is in remote mode. */
#include "stand_in.h"

enum { IDLE = 1, SETUP = 2, RECORD = 4, TARGET = 8, DISCONNECTED = 16384 };

static int connected, width = 1024, height = 768, points, target_count, targets[13][2], step_count, steps[32], step = -1;
static int16_t result = 1000;
static const char *reply;
static sample_t current;

static void enter(int mode) {
    device->mode = mode;
    if (mode == RECORD) start_stream(); else device->streaming = 0;
}

void stand_in_operate(int mode) { enter(mode); }

int16_t set_eyelink_address(const char *address) { note("address %s\n", address); return 0; }
int16_t open_eyelink_connection(int16_t mode) { connected = !device->unplugged && mode == 0; return connected ? 0 : -201; }
int16_t eyelink_is_connected(void) { return connected = connected && !device->unplugged; }
void close_eyelink_connection(void) { connected = 0; enter(IDLE); }
void set_offline_mode(void) { enter(IDLE); }
void stop_recording(void) { if (device->mode == RECORD) enter(IDLE); }
int16_t eyelink_current_mode(void) { return connected ? device->mode : DISCONNECTED; }
int16_t eyelink_wait_for_block_start(uint32_t ms, int16_t samples, int16_t events) { return device->mode == RECORD; }
int16_t eyelink_wait_for_mode_ready(uint32_t ms) { return 0; }
int16_t eyelink_send_message(const char *text) { note("message %s\n", text); return 0; }
int16_t open_data_file(const char *name) { note("open %s\n", name); return strlen(name) <= 12 ? 0 : -110; }
int16_t close_data_file(void) { return 0; }
double eyelink_tracker_double_usec(void) { return device_ms() * 1e3; }
int16_t eyelink_get_next_data(void *unused) { return dequeue(&current) ? 200 : 0; }
int16_t eyelink_start_setup(void) { note("set-up\n"); enter(SETUP); return 0; }

int16_t start_recording(int16_t file_samples, int16_t file_events, int16_t link_samples, int16_t link_events) {
    note("record\n");
    if (connected && link_samples) enter(RECORD);
    return connected ? 0 : -100;
}

int16_t eyelink_read_request(const char *name) {
    reply = strcmp(name, "elcl_select_configuration") ? "1" : device->variant == 2 ? "RTABLER" : "MTABLER";
    return 0;
}

int16_t eyelink_read_reply(char *text) {
    if (!reply) return 1000;
    strcpy(text, reply);
    reply = 0;
    return 0;
}

/* The host's slots: centre, top, bottom, left, right, the corners in reading order, and the inner four likewise. */
static int in_their_slots(void) {
    static const int slots[13][2] = {{0, 0}, {0, -1}, {0, 1}, {-1, 0}, {1, 0}, {-1, -1}, {1, -1}, {-1, 1}, {1, 1}, {-1, -1}, {1, -1}, {-1, 1}, {1, 1}};
    for (int slot = 0; slot < target_count; slot++) {
        for (int axis = 0; axis < 2; axis++) {
            int off = targets[slot][axis] - targets[0][axis];
            if ((off > 0) - (off < 0) != slots[slot][axis]) return 0;
            if (slot > 8 && abs(off) >= abs(targets[slot - 4][axis] - targets[0][axis])) return 0;
        }
    }
    return target_count == points;
}

int16_t eyelink_timed_command(uint32_t ms, const char *text) {
    int length;
    note("command %s\n", text);
    if (sscanf(text, "screen_pixel_coords = 0 0 %d %d", &width, &height) == 2) { width++; height++; }
    if (sscanf(text, "calibration_type = HV%d", &points) == 1 && points == 9 && device->variant == 2) return -2;
    if (!strncmp(text, "calibration_sequence =", 22)) {
        for (step_count = 0, text += 22; sscanf(text, " %d%n", &steps[step_count], &length) == 1; text += length + (text[length] == ',')) step_count++;
    } else if (!strncmp(text, "calibration_targets =", 21)) {
        text += 21;
        for (target_count = 0; target_count < 13 && sscanf(text, " %d,%d%n", &targets[target_count][0], &targets[target_count][1], &length) == 2; text += length) target_count++;
        if (!in_their_slots()) return -2;
    }
    return connected ? 0 : -100;
}

int16_t eyelink_get_float_data(unsigned char *buffer) {
    uint32_t time = (uint32_t)(uint64_t)current.device_ms;
    uint16_t flags = 0x4000 | 0x0400 | (fmod(current.device_ms, 1) >= 0.5 ? 0x0002 : 0);
    float x[2] = {-32768, current.valid ? current.across * width : -32768}, y[2] = {-32768, current.valid ? current.down * height : -32768};
    memset(buffer, 0, 268);
    memcpy(buffer, &time, 4);
    memcpy(buffer + 6, &flags, 2);
    memcpy(buffer + 48, x, 8);
    memcpy(buffer + 56, y, 8);
    return 200;
}

int32_t receive_data_file(const char *name, const char *destination, int16_t is_folder) {
    FILE *file = fopen(destination, "w");
    if (!file) return -110;
    int size = fprintf(file, "%s", name);
    fclose(file);
    return size;
}

int16_t eyelink_send_keybutton(uint16_t key, uint16_t modifiers, int16_t state) {
    step = key == 'c' && device->mode == SETUP ? 0 : -1;
    enter(step == 0 ? SETUP | TARGET : SETUP);
    return 0;
}

int16_t eyelink_target_check(int16_t *x, int16_t *y) {
    if (step < 0) return 0;
    *x = targets[steps[step]][0];
    *y = targets[steps[step]][1];
    return 1;
}

int16_t eyelink_accept_trigger(void) {
    if (step >= 0 && !(device->variant == 1 && targets[steps[step]][0] < width / 2 - 1) && ++step == step_count) { step = -1; result = 0; }
    return 0;
}

int16_t eyelink_cal_result(void) {
    int16_t once = result;
    result = 1000;
    return once;
}
