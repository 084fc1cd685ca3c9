/** One try at one message, as the Slack and mail senders see it. */
export interface Attempt<Progress> {
  /** The same on every try of this message. */
  token: string;
  /** Whether an earlier try may have arrived without our hearing of it. */
  inDoubt: boolean;
  /** What earlier tries saved. */
  progress?: Progress;
  save(progress: Progress): Promise<void>;
  /** Call before each request. It extends the lease, and throws if another process has taken the message over. */
  hold(): Promise<void>;
}
