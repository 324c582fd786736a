// One run of the planner, in a worker of its own. Orders show in `activity` at once, whatever the
// worker is doing, and nothing that another run says can reach this one.

import { batch, computed, effect, signal } from "@preact/signals";

import type {
  Breakpoint,
  Options,
  SessionQueries,
  Source,
  TaskSummary,
} from "../../../pkg/wasm/types";
import { Connection, RunEnded } from "./connection";
import type { Failure, Order, Question, Reading, Reply, Report, RunStatus } from "./protocol";
import { pieces, type Trace } from "./trace";

export type Activity = "preparing" | "running" | "paused" | "done" | "stopped" | "failed";
export type QueryName = keyof SessionQueries;
export type Arguments<Name extends QueryName> = Parameters<SessionQueries[Name]>;
export type Answer<Name extends QueryName> = ReturnType<SessionQueries[Name]>;

export interface RunSettings {
  /** Whether to keep the record that snapshots need. It is kept unless this is false. */
  record?: boolean;
  /** Run to this many iterations, past any breakpoint, and pause. */
  pauseAt?: number;
  /** Stop this many seconds after reading began. */
  timeLimit?: number;
  /** In MiB. */
  memoryLimit?: number;
  breakpoints?: Breakpoint[];
  /** One to compare the run with. */
  trace?: Trace;
}

interface Round {
  questions: Question[];
  replies: Promise<Reply[]>;
}

let runs = 0;

export class Run {
  readonly id = ++runs;
  readonly activity = signal<Activity>("preparing");
  /** Whether the run has ended, in whatever way. */
  readonly over = computed(() => ["done", "stopped", "failed"].includes(this.activity.value));
  /** Both are null until the task is read. */
  readonly task = signal<TaskSummary | null>(null);
  readonly status = signal<RunStatus | null>(null);
  /** Tells one policy of the run from another. It is null while the solver adds to the policy. */
  readonly edition = computed(() => {
    const status = this.status.value;
    if (!status || (this.activity.value === "running" && !status.worth.improving)) return null;
    return `${status.iterations} ${status.worth.improvements}`;
  });
  /** Whether the policy that is written and played is another than that of the antichains. */
  readonly isImproved = computed(() => (this.status.value?.worth.improvements ?? 0) > 0);
  readonly seconds = signal(0);
  readonly failure = signal<Failure | null>(null);
  /** The limit that stopped the run, if one did. */
  readonly limit = signal<"time" | "memory" | null>(null);
  /** Why the worker last came to rest. */
  readonly halt = signal<Report["halt"] | null>(null);
  readonly isDisposed = signal(false);
  readonly trace: Trace | undefined;
  /** Known once the task is. */
  reading: Reading = { seconds: 0, mebibytes: 0 };

  private readonly connection: Connection;
  /** Whether the worker has yet to finish the last order. */
  private readonly busy = signal(true);
  private order: Order;
  private round: Round | null = null;
  private serial = 0;
  private started = false;
  private unshown: Report | null = null;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    readonly sources: Source[],
    public options: Options,
    settings: RunSettings = {},
  ) {
    const { pauseAt } = settings;
    this.trace = settings.trace;
    this.order = pauseAt === undefined ? { kind: "run" } : { kind: "runTo", iterations: pauseAt };
    this.connection = new Connection(
      (failure) => this.finish("failed", failure),
      (report) => this.receive(report),
      settings.memoryLimit,
    );
    this.start(settings).catch((error: Error) => {
      if (error instanceof RunEnded) return;
      this.connection.end({ kind: "crash", message: error.message, diagnostics: [] });
    });
  }

  get memoryLimit(): number {
    return this.connection.memoryLimit;
  }

  /** After how many iterations it rests before its end, or is on its way to rest. */
  get restsAt(): number | null {
    const activity = this.activity.value;
    if (activity === "paused" || activity === "stopped") return this.status.value?.iterations ?? 0;
    const target = activity !== "done" && this.order.kind === "runTo" && this.order.iterations;
    return target !== false && target < Infinity ? target : null;
  }

  pause(): void {
    this.give({ kind: "pause" }, "paused");
  }

  /** Whether `stop` ended it, after the task was read. Then it can be resumed. */
  get isResumable(): boolean {
    return this.activity.value === "stopped" && this.task.value !== null && !this.limit.value;
  }

  resume(): void {
    if (this.isResumable) this.activity.value = "paused";
    this.give({ kind: "run" }, "running");
  }

  step(): void {
    if (this.isResumable) this.activity.value = "paused";
    this.give({ kind: "step" }, "paused");
  }

  runTo(iterations: number): void {
    this.give({ kind: "runTo", iterations }, "running");
  }

  /** Ends the run. What it found so far can still be asked about. */
  stop(): void {
    if (this.over.peek()) return;
    if (this.task.peek()) {
      this.give({ kind: "pause" }, "stopped");
    } else {
      // Reading is one long call, which only the end of the worker interrupts.
      this.dispose();
    }
  }

  /** Ends the worker, and frees its memory. */
  dispose(): void {
    this.connection.end();
    this.isDisposed.value = true;
    this.finish(this.over.peek() ? this.activity.peek() : "stopped", this.failure.peek());
  }

  /** Resolves once the run is at rest: paused, done, stopped or failed. */
  settled(): Promise<void> {
    return new Promise((resolve) => {
      const unsubscribe = this.busy.subscribe((busy) => {
        if (busy) return;
        queueMicrotask(() => unsubscribe());
        resolve();
      });
    });
  }

  /** Resolves once so many iterations have ended, or the run is over. */
  reaching(iterations: number): Promise<void> {
    return new Promise((resolve) => {
      const stop = effect(() => {
        if (!this.over.value && (this.status.value?.iterations ?? -1) < iterations) return;
        queueMicrotask(() => stop());
        resolve();
      });
    });
  }

  /** Queries that are made together are answered together, so the page draws them in one frame. */
  async query<Name extends QueryName>(name: Name, ...args: Arguments<Name>): Promise<Answer<Name>> {
    const { questions, replies } = (this.round ??= this.openRound());
    const place = questions.push({ name, args }) - 1;
    const reply = (await replies)[place] as Reply;
    if ("error" in reply) throw reply.error;
    return reply.answer as Answer<Name>;
  }

  /**
   * Repeats a query that does a bounded amount of work, until it has an answer. Gives up if the
   * caller stops wanting one first.
   */
  async poll<Name extends QueryName>(
    isWanted: () => boolean,
    name: Name,
    ...args: Arguments<Name>
  ): Promise<NonNullable<Answer<Name>> | undefined> {
    while (isWanted()) {
      const answer = await this.query(name, ...args);
      if (answer !== null && answer !== undefined) return answer;
    }
    return undefined;
  }

  /** A round takes questions until it is sent, which is once the caller's code has run. */
  private openRound(): Round {
    const questions: Question[] = [];
    const answered = this.connection.ask((api) => {
      if (this.round?.questions === questions) this.round = null;
      return api.query(questions);
    });
    const replies = answered.then(({ replies, status }) => {
      if (!this.busy.peek() && JSON.stringify(status) !== JSON.stringify(this.status.peek())) {
        this.status.value = status;
      }
      return replies;
    });
    return { questions, replies };
  }

  private async start({ record = true, timeLimit, breakpoints }: RunSettings): Promise<void> {
    const opened = await this.connection.ask(async (api) => {
      if (timeLimit !== undefined) this.timer = setTimeout(() => this.timeOut(), timeLimit * 1000);
      return api.open(this.sources, this.options, record);
    });
    if ("refusal" in opened) return this.connection.end(opened.refusal);
    this.reading = opened.reading;
    if (breakpoints?.length) await this.query("set_breakpoints", breakpoints);
    if (this.trace) await this.readTrace(this.trace);
    if (this.over.peek()) return;
    this.started = true;
    batch(() => {
      this.task.value = opened.task;
      this.status.value = opened.status;
      this.give(this.order, this.activity.peek() === "paused" ? "paused" : "running");
    });
  }

  private async readTrace({ file, followed }: Trace): Promise<void> {
    try {
      for await (const lines of pieces(file)) await this.query("read_trace", lines);
    } catch (error) {
      this.connection.end({ kind: "invalid", message: (error as Error).message, diagnostics: [] });
    }
    if (followed) await this.query("follow_trace", ...followed);
  }

  private timeOut(): void {
    if (this.over.peek()) return;
    this.limit.value = "time";
    this.stop();
  }

  private give(order: Order, activity: Activity): void {
    if (this.over.peek()) return;
    this.order = order;
    // A query that is made after the order must not be answered before it.
    this.round = null;
    const serial = ++this.serial;
    batch(() => {
      this.busy.value = true;
      this.activity.value = activity === "running" && !this.started ? "preparing" : activity;
    });
    // A failure reaches `finish` by another way.
    if (this.started) this.connection.ask((api) => api.obey(order, serial)).catch(() => {});
  }

  /** Shows progress at most once a frame, and the end of an order at once. */
  private receive(report: Report): void {
    const frameRequested = this.unshown !== null;
    this.unshown = report;
    if (report.halt !== "slice") this.show();
    else if (!frameRequested) requestAnimationFrame(() => this.show());
  }

  private show(): void {
    const report = this.unshown;
    this.unshown = null;
    if (!report) return;
    batch(() => {
      this.status.value = report.status;
      this.seconds.value = report.seconds;
      if (report.halt === "slice") return;
      this.halt.value = report.halt;
      if (report.halt === "done") {
        this.limit.value = null;
        this.finish("done");
      } else if (report.halt === "memory") {
        this.limit.value = "memory";
        this.finish("stopped");
      } else if (report.serial === this.serial) {
        this.busy.value = false;
        if (!this.over.peek()) this.activity.value = "paused";
      }
    });
  }

  private finish(activity: Activity, failure: Failure | null = null): void {
    clearTimeout(this.timer);
    this.unshown = null;
    batch(() => {
      this.failure.value = failure;
      this.activity.value = activity;
      this.busy.value = false;
    });
  }
}
