import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { setting } from './demo';

const HEADER = 40;
const CONTROL_BLOCK = 64;

/** Just enough of an ADATCP client to have a name and a session: it sends calls without buffers. */
export class Client {
  private connectionId = Buffer.alloc(16);

  private constructor(private readonly socket: Socket) {}

  /** Connects to the demo's node EDGE. Both names have up to 8 characters. */
  static async connect(user: string, node: string): Promise<Client> {
    const client = new Client(connect(Number(setting('ADAMESH_CLIENT_PORT')), '127.0.0.1').unref());
    const frame = client.frame(1, 112);
    frame.write(user.padEnd(8) + node.padEnd(8), 72, 'latin1');
    frame.set([2, 1, 1], 104);
    client.connectionId = Buffer.from((await client.exchange(frame)).subarray(16, 32));
    return client;
  }

  /** Gives the response code. */
  async call(command: string, database: number): Promise<number> {
    const frame = this.frame(7, CONTROL_BLOCK + 192);
    frame.write('DATA0001', HEADER);
    frame.writeUInt32LE(frame.length - HEADER, 48);
    frame.writeUInt32LE(1, 52);
    frame.write('F2', CONTROL_BLOCK + 2);
    frame.writeUInt16LE(192, CONTROL_BLOCK + 4);
    frame.write(command, CONTROL_BLOCK + 6);
    frame.writeUInt32LE(database, CONTROL_BLOCK + 16);
    return (await this.exchange(frame)).readUInt16LE(CONTROL_BLOCK + 10);
  }

  close(): void {
    this.socket.destroy();
  }

  private frame(type: number, length: number): Buffer {
    const frame = Buffer.alloc(length);
    frame.write('ADATCP01');
    frame.writeUInt32BE(length, 8);
    frame.writeUInt32BE(type, 12);
    this.connectionId.copy(frame, 16);
    return frame;
  }

  private async exchange(frame: Buffer): Promise<Buffer> {
    this.socket.write(frame);
    let reply = Buffer.alloc(0);
    while (reply.length < HEADER || reply.length < reply.readUInt32BE(8)) {
      const [chunk] = (await once(this.socket, 'data', { signal: AbortSignal.timeout(20_000) })) as [Buffer];
      reply = Buffer.concat([reply, chunk]);
    }
    return reply;
  }
}
