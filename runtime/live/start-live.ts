import type { FindingPrinter } from './finding-printer.ts';
import { Follower } from './follower.ts';
import { Hub, type Feeder } from './hub.ts';
import { listHub } from './hub-list.ts';
import { serveHub, TICK_MS, type HubServer } from './hub-server.ts';

const DIAGNOSE_MS = 500;
const SPARING_TICK_MS = 1000;

export interface LiveOptions {
  /** The project's folder, from which sites are written. */
  readonly root: string;
  /** With none, the hub only serves other readers, and costs a page nothing until one comes. */
  readonly printer: FindingPrinter | undefined;
  readonly endedKept: number;
  /** Whether recorders are asked seldom. Each batch has a fixed cost for the page, and the first would slow its start. */
  readonly sparing?: boolean;
  readonly beforeFeederCloses?: (feeder: Feeder) => void;
}

export interface Live {
  readonly hub: Hub;
  readonly server: HubServer;
  readonly follower: Follower | undefined;
  close(): Promise<void>;
}

/** Starts a hub that `teascope mcp` can find, and prints the findings of what feeds it. */
export async function startLive({
  root,
  printer,
  endedKept,
  sparing,
  beforeFeederCloses,
}: LiveOptions): Promise<Live> {
  const hub = new Hub(sparing ? SPARING_TICK_MS / TICK_MS : 1);
  const follower = printer && new Follower(hub.addOwnReader, endedKept, (ended) => printer.printNew(ended));
  const server = await serveHub(hub, beforeFeederCloses);
  const unlist = listHub(root, server.readAddress);
  const diagnosing = setInterval(() => {
    for (const recording of follower?.recordings.values() ?? [])
      if (recording.live) printer?.printNew(recording);
  }, DIAGNOSE_MS).unref();

  return {
    hub,
    server,
    follower,
    async close() {
      unlist();
      clearInterval(diagnosing);
      await server.close();
    },
  };
}
