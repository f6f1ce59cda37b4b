// What is used of Node's objects. They are described by shape, so that frameworks' own types fit.

export type Emitter = {
  on(event: string, listener: () => void): unknown;
  listenerCount(event: string): number;
  emit(event: string, ...args: unknown[]): boolean;
};

type Socket = Emitter & {
  destroyed: boolean;
  readableEnded?: boolean;
  bytesWritten?: number;
  errored?: unknown;
};

export type NodeRequest = Emitter & {
  method?: string;
  url?: string;
  /** Set by Express, which shortens `url` inside a router. */
  originalUrl?: string;
  headers: Record<string, string | string[] | undefined>;
  httpVersionMajor: number;
  /** An adapter for a serverless platform or a test may have none. */
  socket?: Socket;
};

export type NodeResponse = Emitter & {
  statusCode: number;
  headersSent: boolean;
  writableEnded: boolean;
  socket: unknown;
  setHeader(name: string, value: string): unknown;
};
