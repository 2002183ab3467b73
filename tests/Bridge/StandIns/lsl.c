/* A stand-in for liblsl with one stream, "Pupil Gaze", whose y runs upwards. Variant 1 has no fixed rate. */
#include "stand_in.h"

int32_t lsl_resolve_byprop(void **found, uint32_t capacity, const char *property, const char *value, int32_t minimum, double timeout) {
    if (device->unplugged || strcmp(property, "name") || strcmp(value, "Pupil Gaze")) { usleep(timeout * 1e6); return 0; }
    *found = "info";
    return 1;
}

void *lsl_create_inlet(void *info, int32_t buffered, int32_t chunk, int32_t recover) { note("inlet\n"); return "inlet"; }
void lsl_destroy_inlet(void *inlet) { device->streaming = 0; }
void lsl_destroy_streaminfo(void *info) {}
void lsl_destroy_string(char *text) { free(text); }
void *lsl_get_fullinfo(void *inlet, double timeout, int32_t *error) { *error = 0; return "info"; }
void lsl_open_stream(void *inlet, double timeout, int32_t *error) { start_stream(); *error = 0; }
int32_t lsl_get_channel_count(void *info) { return 3; }
double lsl_get_nominal_srate(void *info) { return device->variant == 1 ? 0 : 500; }
double lsl_local_clock(void) { return host_ms() / 1e3; }
double lsl_time_correction(void *inlet, double timeout, int32_t *error) { *error = 0; return -device->device_minus_host_ms / 1e3; }

char *lsl_get_xml(void *info) {
    return strdup("<?xml version=\"1.0\"?><info><desc><channels><channel><label>confidence</label></channel>"
                  "<channel><label>norm_pos_x</label></channel><channel><label>norm_pos_y</label></channel></channels></desc></info>");
}

void *lsl_create_streaminfo(const char *name, const char *type, int32_t channels, double rate, int32_t format, const char *source) {
    note("stream %s %s %d %.0f %d\n", name, type, channels, rate, format);
    return "info";
}

void *lsl_create_outlet(void *info, int32_t chunk, int32_t buffered) { return "outlet"; }
void lsl_destroy_outlet(void *outlet) {}
int32_t lsl_push_sample_strt(void *outlet, const char **text, double at) { suffer(); note("push %.1f %s\n", at * 1e3, text[0]); return 0; }

double lsl_pull_sample_d(void *inlet, double *values, int32_t count, double timeout, int32_t *error) {
    sample_t sample;
    for (double end = host_ms() + timeout * 1e3; !dequeue(&sample); usleep(500)) {
        if (device->unplugged) *error = -2;
        if (device->unplugged || host_ms() > end) return 0;
    }
    values[0] = sample.valid ? 0.95 : 0.1;
    values[1] = sample.across;
    values[2] = 1 - sample.down;
    return sample.device_ms / 1e3;
}
