import { MessageChannel, receiveMessageOnPort, type MessagePort } from "node:worker_threads";
import { LOST, NEXT, SENT, sharedIntegers, type Briefing, type Delivery, type LeadMessage } from "./messages.ts";

/** The threads at work on one stage, as the lead sees them. All take chunks from one shared counter. */
export class StageWorkers {
  private readonly counters: Int32Array = sharedIntegers(3);
  private readonly ports: MessagePort[] = [];
  private readonly pending: number[];
  private accountedFor = 0;

  constructor(pending: number[]) {
    this.pending = pending;
  }

  get size(): number {
    return this.ports.length;
  }

  get unclaimed(): number {
    return Math.max(this.pending.length - Atomics.load(this.counters, NEXT), 0);
  }

  /** The next chunk for the lead itself, if any is left. */
  claim(): number | undefined {
    const chunk = this.pending.at(Atomics.add(this.counters, NEXT, 1));
    if (chunk !== undefined) this.accountedFor++;
    return chunk;
  }

  /** Asks the main thread for one more assistant, which it starts when a core is free. */
  recruit(main: MessagePort, journal: Uint8Array[][]): void {
    const { port1, port2 } = new MessageChannel();
    const { pending, counters } = this;
    port1.postMessage({ journal, pending, counters } satisfies Briefing);
    main.postMessage({ type: "recruit", port: port2, counters } satisfies LeadMessage, [port2]);
    this.ports.push(port1);
  }

  /** What the assistants have sent since the last call. */
  deliveries(): Delivery[] {
    const received: Delivery[] = [];
    for (const port of this.ports) {
      for (let next; (next = receiveMessageOnPort(port));) received.push(next.message as Delivery);
    }
    this.accountedFor += received.length;
    return received;
  }

  /** Whether an assistant still holds a chunk. Once one has died, nothing more is waited for. */
  get isBusy(): boolean {
    return this.accountedFor < this.pending.length && Atomics.load(this.counters, LOST) === 0;
  }

  /** Sleeps until a delivery, or for a moment. */
  wait(): void {
    Atomics.wait(this.counters, SENT, Atomics.load(this.counters, SENT), 5);
  }

  dismiss(): void {
    Atomics.store(this.counters, NEXT, this.pending.length);
    for (const port of this.ports) port.close();
  }
}
