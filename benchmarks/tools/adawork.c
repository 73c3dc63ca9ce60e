/* adawork PORT DBID FILE RECORDS WORK SESSIONS SECONDS: closed-loop load on a file that
 * benchmarks/database has loaded. WORK is read, update, transfer, search, find or scan. Checks every
 * reply, and prints one line of JSON. An update is an A1 with its ET. A transfer is an A1 in DBID and
 * one in the next database, and then an ET to each. A find is a search that returns its record, and a
 * scan ends with the file. */
#include "client.h"

enum { RECORD_BYTES = 200, KEY_BYTES = 8 };
static const char WHOLE_RECORD[] = "AA,AB,AC,AD,AE.";

static const char *work;
static long records;

static int is(const char *name) { return !strcmp(work, name); }

/* A record's key is its ISN with the digits reversed, so the index is not in storage order. */
static const char *key_of(uint64_t isn) {
  static char key[KEY_BYTES + 1];
  for (int i = 0; i < KEY_BYTES; i++, isn /= 10) key[i] = '0' + isn % 10;
  return key;
}

static void send_update(Session *s, long database) {
  char amount[16];
  sprintf(amount, "%08ld", random() % 100000000);
  put_call(s, "A1", 2);
  put_le(out + DBID, 4, database);
  out[OPTIONS] = 'H';
  put_abd(0, 'F', 3, 3), put_abd(1, 'R', 8, 8);
  send_out(s, "AC.", amount);
}

/* Sends the call of an update or transfer that follows a reply, or returns 0 if that was its last. */
static int go_on(Session *s) {
  int changed = s->peer.in[CMD] == 'A', next_database = is("transfer") && (long)le(s->peer.in + DBID, 4) == dbid;
  if (changed && next_database) {
    send_update(s, dbid + 1);
  } else if (changed || next_database) {
    put_call(s, "ET", 0);
    put_le(out + DBID, 4, dbid + !changed);
    send_out(s, "", "");
  }
  return changed || next_database;
}

static void start_work(Session *s) {
  s->isn = is("scan") ? s->isn : 1 + (uint64_t)random() % records;
  if (is("read")) {
    send_call(s, "L1", WHOLE_RECORD, "", RECORD_BYTES);
  } else if (is("scan")) {
    put_call(s, "L2", 2);
    memcpy(out + CID, "SCAN", 4);
    put_abd(0, 'F', strlen(WHOLE_RECORD), strlen(WHOLE_RECORD)), put_abd(1, 'R', RECORD_BYTES, 0);
    send_out(s, WHOLE_RECORD, "");
    s->isn++;
  } else if (is("update") || is("transfer")) {
    send_update(s, dbid);
  } else if (is("find")) {
    char buffers[64];
    put_call(s, "S1", 4);
    put_le(out + ISN, 8, 0);
    put_abd(0, 'F', strlen(WHOLE_RECORD), strlen(WHOLE_RECORD)), put_abd(1, 'R', RECORD_BYTES, 0);
    put_abd(2, 'S', 3, 3), put_abd(3, 'V', KEY_BYTES, KEY_BYTES);
    sprintf(buffers, "AA.%s", key_of(s->isn));
    send_out(s, WHOLE_RECORD, buffers);
  } else {
    put_call(s, "S1", 2);
    put_le(out + ISN, 8, 0);
    put_abd(0, 'S', 3, 3), put_abd(1, 'V', KEY_BYTES, KEY_BYTES);
    send_out(s, "AA.", key_of(s->isn));
  }
}

static int reply_is_right(const Session *s, long length) {
  const byte *in = s->peer.in;
  if (le(in + RSP, 2)) return 0;
  if (is("update") || is("transfer")) return 1;
  /* In a partitioned file the record has another ISN. */
  if (is("find")) return le(in + ISQ, 8) == 1 && !memcmp(in + length - RECORD_BYTES, key_of(s->isn), KEY_BYTES);
  if (le(in + ISN, 8) != s->isn) return 0;
  if (is("search")) return le(in + ISQ, 8) == 1;
  return length == ABDS + 2 * ABD + RECORD_BYTES && !memcmp(in + length - RECORD_BYTES, key_of(s->isn), KEY_BYTES) &&
         in[length - 1] == record_byte(s->isn);
}

int main(int argc, char **argv) {
  if (argc != 8) die("usage: adawork PORT DBID FILE RECORDS read|update|transfer|search|find|scan SESSIONS SECONDS");
  int count = atoi(argv[6]), poller = epoll_create1(0);
  dbid = atol(argv[2]), file_number = atol(argv[3]), records = atol(argv[4]), work = argv[5];
  srandom(now_ns());
  Session *sessions = calloc(count, sizeof *sessions);
  for (int i = 0; i < count; i++) {
    open_session(sessions + i, atoi(argv[1]), i);
    epoll_ctl(poller, EPOLL_CTL_ADD, sessions[i].peer.fd, &(struct epoll_event){EPOLLIN, {.ptr = sessions + i}});
  }
  long done = 0, wrong = 0;
  uint64_t start = now_ns(), stop = start + atof(argv[7]) * 1e9;
  for (int i = 0; i < count; i++) start_work(sessions + i);
  for (int waiting = count; waiting;) {
    struct epoll_event ready[256];
    int n = epoll_wait(poller, ready, 256, 30000);
    if (n <= 0) die("a call got no reply in 30 s");
    for (int i = 0; i < n; i++) {
      Session *s = ready[i].data.ptr;
      long length = receive(&s->peer);
      if (length < 0) die("a connection ended in the middle of the run");
      if (!length) continue;
      wrong += !reply_is_right(s, length);
      if (go_on(s)) continue;
      done++;
      if (now_ns() < stop && !(is("scan") && done == records)) start_work(s); else waiting--;
    }
  }
  printf("{\"calls\": %ld, \"wrong\": %ld, \"per_second\": %.0f}\n", done, wrong, done * 1e9 / (now_ns() - start));
  return wrong != 0;
}
