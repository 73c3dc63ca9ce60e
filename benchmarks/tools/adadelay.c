/* adadelay PORT TO_PORT MICROSECONDS: relays one connection at a time on loopback, and delays each direction. */
#define _GNU_SOURCE
#include <arpa/inet.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <time.h>
#include <unistd.h>

enum { CHUNKS = 1024, CHUNK_BYTES = 65536 };

struct chunk { int64_t due_ns; ssize_t length; char bytes[CHUNK_BYTES]; };
struct way { struct chunk chunks[CHUNKS]; unsigned first, count; };

static struct way ways[2];

static int64_t now_ns(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec * 1000000000LL + time.tv_nsec;
}

static struct sockaddr_in loopback(const char *port) {
    return (struct sockaddr_in){.sin_family = AF_INET, .sin_port = htons(atoi(port)), .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
}

/* Sends what is due. Returns the time until more is, or -1 if the connection has ended. */
static int64_t pass_on(struct way *way, int to) {
    for (; way->count; way->first = (way->first + 1) % CHUNKS, way->count--) {
        struct chunk *chunk = &way->chunks[way->first];
        int64_t left_ns = chunk->due_ns - now_ns();
        if (left_ns > 0) return left_ns;
        if (send(to, chunk->bytes, chunk->length, MSG_NOSIGNAL) != chunk->length) return -1;
    }
    return 999999999;
}

static void relay(int ends[2], int64_t delay_ns) {
    ways[0].count = ways[1].count = 0;
    for (;;) {
        struct pollfd polls[2];
        int64_t wait_ns = 999999999;
        for (int side = 0; side < 2; side++) {
            int64_t left_ns = pass_on(&ways[side], ends[1 - side]);
            if (left_ns < 0) return;
            if (left_ns < wait_ns) wait_ns = left_ns;
            polls[side] = (struct pollfd){.fd = ways[side].count < CHUNKS ? ends[side] : -1, .events = POLLIN};
        }
        ppoll(polls, 2, &(struct timespec){.tv_nsec = wait_ns}, NULL);
        for (int side = 0; side < 2; side++) {
            if (!polls[side].revents) continue;
            struct chunk *chunk = &ways[side].chunks[(ways[side].first + ways[side].count++) % CHUNKS];
            chunk->length = read(ends[side], chunk->bytes, CHUNK_BYTES);
            chunk->due_ns = now_ns() + delay_ns;
            if (chunk->length <= 0) return;
        }
    }
}

int main(int count, char **words) {
    if (count != 4) {
        fputs("usage: adadelay PORT TO_PORT MICROSECONDS\n", stderr);
        return 2;
    }
    /* The kernel would otherwise add 50 microseconds to each wait. */
    prctl(PR_SET_TIMERSLACK, 1);
    int on = 1, listener = socket(AF_INET, SOCK_STREAM, 0);
    struct sockaddr_in near = loopback(words[1]), far = loopback(words[2]);
    setsockopt(listener, SOL_SOCKET, SO_REUSEADDR, &on, sizeof on);
    if (bind(listener, (struct sockaddr *)&near, sizeof near) || listen(listener, 8)) {
        perror("adadelay");
        return 1;
    }
    for (;;) {
        int ends[2] = {accept(listener, NULL, NULL), socket(AF_INET, SOCK_STREAM, 0)};
        if (!connect(ends[1], (struct sockaddr *)&far, sizeof far)) {
            for (int side = 0; side < 2; side++) setsockopt(ends[side], IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
            relay(ends, atoll(words[3]) * 1000);
        }
        close(ends[0]);
        close(ends[1]);
    }
}
