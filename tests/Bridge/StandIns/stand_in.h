/* What the three stand-in libraries share: a sample queue, a device clock and a log of calls, all driven by StandIn.cs.
   The device is a file beside the library, mapped by the test and by the driver's process, so it outlives a crash. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <fcntl.h>
#include <math.h>
#include <pthread.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>

enum { QUEUE = 8192 };
enum { SOUND, CRASH, HANG };
typedef struct { double device_ms, across, down; int valid; } sample_t;

static struct {
    sample_t queue[QUEUE];
    atomic_uint pushed, taken, noted;
    atomic_int unplugged, variant, streaming, mishap, mode;
    _Atomic double device_minus_host_ms;
    char calls[1 << 16];
} *device;

static double host_ms(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * 1e3 + now.tv_nsec / 1e6;
}

__attribute__((constructor)) static void attach(void) {
    Dl_info self;
    char path[4096];
    dladdr(host_ms, &self);
    snprintf(path, sizeof path, "%s.device", self.dli_fname);
    int file = open(path, O_RDWR | O_CREAT, 0600);
    if (ftruncate(file, sizeof *device)) abort();
    device = mmap(0, sizeof *device, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    close(file);
}

static double device_ms(void) { return host_ms() + device->device_minus_host_ms; }

static void note(const char *format, ...) {
    char line[512];
    va_list values;
    va_start(values, format);
    unsigned length = vsnprintf(line, sizeof line, format, values);
    va_end(values);
    unsigned at = atomic_fetch_add(&device->noted, length);
    if (at + length < sizeof device->calls) memcpy(device->calls + at, line, length);
}

/* Strikes once, inside whichever call of the library comes next. */
static void suffer(void) {
    int mishap = atomic_exchange(&device->mishap, SOUND);
    if (mishap == CRASH) {
        setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
        *(volatile int *)8 = 0;
    }
    while (mishap == HANG) pause();
}

static void start_stream(void) {
    device->taken = device->pushed;
    device->streaming = 1;
}

static int dequeue(sample_t *sample) {
    suffer();
    if (device->taken == device->pushed) return 0;
    *sample = device->queue[device->taken % QUEUE];
    device->taken++;
    return 1;
}

void stand_in_set(int is_unplugged, int variant, double clock_offset_ms) {
    device->unplugged = is_unplugged;
    device->variant = variant;
    device->device_minus_host_ms = clock_offset_ms;
}

void stand_in_push(double at_ms, double across, double down, int valid) {
    if (!device->streaming || device->unplugged || device->pushed - device->taken >= QUEUE) return;
    device->queue[device->pushed % QUEUE] = (sample_t){at_ms, across, down, valid};
    device->pushed++;
}

void stand_in_strike(int mishap) { device->mishap = mishap; }

const char *stand_in_calls(void) { return device->calls; }
