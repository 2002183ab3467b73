/* A stand-in for the Tobii Pro SDK. The variant is its major version. Only the left eye ever calibrates. */
#include "stand_in.h"

typedef void (*callback_t)(void *, void *);
static callback_t volatile on_gaze, on_notice;
static pthread_mutex_t calling = PTHREAD_MUTEX_INITIALIZER;
static void *trackers[] = {"tracker"};
static struct { void **trackers; size_t count; } list = {trackers, 1};
static struct { void *points; size_t count; int32_t status; } calibration = {0, 0, 2};

static void deliver(sample_t sample) {
    int eye_size = device->variant == 1 ? 60 : 48;
    unsigned char data[136] = {0};
    for (int eye = 0; eye < 2; eye++) {
        float point[2] = {sample.valid ? sample.across : NAN, sample.valid ? sample.down : NAN}, origin[3] = {eye ? 32 : -32, 169.5, 600};
        memcpy(data + eye * eye_size, point, 8);
        memcpy(data + eye * eye_size + 20, &sample.valid, 4);
        memcpy(data + eye * eye_size + 32, origin, 12);
        memcpy(data + eye * eye_size + (device->variant == 1 ? 56 : 44), &sample.valid, 4);
    }
    int64_t times[2] = {123, sample.device_ms * 1e3};
    memcpy(data + (device->variant == 1 ? 120 : 96), times, 16);
    if (on_gaze) on_gaze(data, 0);
}

/* The SDK calls back from a thread of its own, and an unsubscription waits for it. */
static void *pump(void *unused) {
    for (sample_t sample;; usleep(500)) {
        int64_t lost[66] = {0};
        pthread_mutex_lock(&calling);
        if (device->unplugged && on_notice) on_notice(lost, 0);
        while (dequeue(&sample)) deliver(sample);
        pthread_mutex_unlock(&calling);
    }
}

static void start_pump(void) { pthread_create(&(pthread_t){0}, 0, pump, 0); }

static int32_t subscribe(callback_t volatile *slot, callback_t callback) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, start_pump);
    pthread_mutex_lock(&calling);
    *slot = callback;
    if (on_gaze) start_stream(); else device->streaming = 0;
    pthread_mutex_unlock(&calling);
    return device->unplugged && callback ? 204 : 0;
}

static int32_t status(void) { return device->unplugged ? 204 : 0; }

int32_t tobii_research_get_sdk_version(int32_t *version) { memcpy(version, (int32_t[]){device->variant, 1, 0, 7}, 16); return 0; }
int32_t tobii_research_get_system_time_stamp(int64_t *now) { *now = device_ms() * 1e3; return 0; }
int32_t tobii_research_find_all_eyetrackers(void **found) { list.count = !device->unplugged; *found = &list; return 0; }
void tobii_research_free_eyetrackers(void *found) {}
int32_t tobii_research_get_gaze_output_frequency(void *tracker, float *rate) { *rate = 500; return status(); }
int32_t tobii_research_subscribe_to_gaze_data(void *tracker, callback_t callback, void *user) { return subscribe(&on_gaze, callback); }
int32_t tobii_research_unsubscribe_from_gaze_data(void *tracker, callback_t callback) { return subscribe(&on_gaze, 0); }
int32_t tobii_research_subscribe_to_notifications(void *tracker, callback_t callback, void *user) { return subscribe(&on_notice, callback); }
int32_t tobii_research_unsubscribe_from_notifications(void *tracker, callback_t callback) { return subscribe(&on_notice, 0); }
int32_t tobii_research_screen_based_calibration_enter_calibration_mode(void *tracker) { note("enter\n"); return status(); }
int32_t tobii_research_screen_based_calibration_leave_calibration_mode(void *tracker) { note("leave\n"); return status(); }
int32_t tobii_research_screen_based_calibration_collect_data(void *tracker, float x, float y) { note("collect %.2f %.2f\n", x, y); return status(); }
int32_t tobii_research_screen_based_calibration_compute_and_apply(void *tracker, void **result) { *result = &calibration; return status(); }
void tobii_research_free_screen_based_calibration_result(void *result) {}

/* A 531 x 299 mm screen, 20 mm above the tracker. */
int32_t tobii_research_get_display_area(void *tracker, float *area) {
    float values[14] = {-265.5, 20, 0, 265.5, 20, 0, 299, -265.5, 319, 0, 265.5, 319, 0, 531};
    memcpy(area, values, sizeof values);
    return 0;
}

/* Only the licence "valid" is accepted. Any other has expired. */
int32_t tobii_research_apply_licenses(void *tracker, const void **keys, size_t *sizes, int32_t *results, size_t count) {
    results[0] = count == 1 && sizes[0] == 5 && !memcmp(keys[0], "valid", 5) ? 0 : 4;
    note("licence %d\n", results[0]);
    return status();
}
