/* The client's side of ADATCP, shared by adaload.c and adawork.c. */
#include "adatcp.h"

typedef struct { Peer peer; byte id[16]; uint64_t isn, sent_at; } Session;

static byte out[MAX_FRAME];
static long dbid, file_number = 11;

static uint64_t now_ns(void) {
  struct timespec t;
  clock_gettime(CLOCK_MONOTONIC, &t);
  return t.tv_sec * 1000000000ull + t.tv_nsec;
}

static void put_header(const Session *s, uint32_t type, uint32_t length) {
  memcpy(out, "ADATCP01", 8);
  put_be32(out + 8, length);
  put_be32(out + 12, type);
  memcpy(out + 16, s->id, 16);
}

static void put_abd(int index, char id, uint64_t size, uint64_t send) {
  byte *abd = out + ABDS + index * ABD;
  put_le(abd, 2, ABD);
  memcpy(abd + 2, "G2", 2);
  abd[ABD_ID] = id, abd[6] = 'I';
  put_le(abd + ABD_SIZE, 8, size), put_le(abd + ABD_SEND, 8, send), put_le(abd + ABD_RECV, 8, size);
}

/* Fills `out` with a call's headers and control block, for so many buffers. */
static void put_call(const Session *s, const char *command, int buffers) {
  memset(out, 0, ABDS + buffers * ABD);
  memcpy(out + HEADER, "DATA0001", 8);
  put_le(out + HEADER + 12, 4, 1), put_le(out + BUFFER_COUNT, 4, buffers);
  memcpy(out + ACBX + 2, "F2", 2), put_le(out + ACBX + 4, 2, 192), memcpy(out + CMD, command, 2);
  put_le(out + DBID, 4, dbid), put_le(out + FNR, 4, *command == 'O' ? 0 : file_number), put_le(out + ISN, 8, s->isn);
}

/* Sends the call in `out`, with the contents of its buffers back to back. */
static void send_out(Session *s, const char *first, const char *second) {
  size_t start = ABDS + le(out + BUFFER_COUNT, 4) * ABD;
  size_t length = start + sprintf((char *)out + start, "%s%s", first, second);
  put_header(s, REQUEST, length);
  put_le(out + HEADER + 8, 4, length - HEADER);
  s->sent_at = now_ns();
  if (send_all(&s->peer, out, length)) die("send failed");
}

static void send_call(Session *s, const char *command, const char *format, const char *record, long room) {
  put_call(s, command, 2);
  put_abd(0, 'F', strlen(format), strlen(format)), put_abd(1, 'R', room, strlen(record));
  send_out(s, format, record);
}

static void await_frame(Session *s) {
  long length;
  while (!(length = receive(&s->peer))) {}
  if (length < 0) die("no answer in 10 s");
}

static int with_tls;

/* The server is the benchmark's own, so its certificate is not checked. */
static void start_tls(Peer *peer) {
#ifdef WITH_TLS
  static SSL_CTX *context;
  if (!context) {
    context = SSL_CTX_new(TLS_client_method());
    SSL_CTX_set_read_ahead(context, 1);
    SSL_CTX_set_ciphersuites(context, "TLS_AES_256_GCM_SHA384");
  }
  SSL_set_fd(peer->tls = SSL_new(context), peer->fd);
  if (SSL_connect(peer->tls) != 1) die("the TLS handshake failed");
#else
  die("this was compiled without -DWITH_TLS");
#endif
}

static void send_connect(Session *s, int port, int number) {
  struct sockaddr_in address = loopback(port);
  s->peer.fd = socket(AF_INET, SOCK_STREAM, 0);
  setsockopt(s->peer.fd, SOL_SOCKET, SO_RCVTIMEO, &(struct timeval){10, 0}, sizeof(struct timeval));
  if (connect(s->peer.fd, (void *)&address, sizeof address)) die("cannot connect");
  no_delay(s->peer.fd);
  if (with_tls) start_tls(&s->peer);
  memset(out, 0, CONNECT_FRAME);
  put_header(s, CONNECT, CONNECT_FRAME);
  memcpy(out + 72, "LOADUSERLOADHOST", 16);
  put_be32(out + 88, number + 1), put_le(out + 96, 8, now_ns());
  out[104] = 2, out[105] = 1, out[106] = 1;
  if (send_all(&s->peer, out, CONNECT_FRAME)) die("send failed");
}

static void take_connect_reply(Session *s) {
  if (be32(s->peer.in + 12) != CONNECTED) die("connect refused");
  memcpy(s->id, s->peer.in + 16, 16);
}

static void open_session(Session *s, int port, int number) {
  send_connect(s, port, number);
  await_frame(s);
  take_connect_reply(s);
  send_call(s, "OP", " ", "UPD.", 4);
  await_frame(s);
  if (le(s->peer.in + RSP, 2)) die("OP was not answered with response 0");
}
