// The mean server streams of one video under `hybrid`:
//
//   S(x, y) = n + λe(L − y) + λb/(2L) · [ (n − q − 1)(B − x)² + max(0, B − r − x)² ]      y = qB + r < L
//
// Here x is `prefix`, y `interval`, L `length`, B `batch`, n `channels`, q `covered`, λe `plainRate`
// and λb `bufferedRate`.
import { TICK } from '#vodlab/core';

/** Requests a second, from viewers who can store a second stream and from those who cannot. */
export interface Rates {
  plainRate: number;
  bufferedRate: number;
}

/** One video and its audience. Times are in seconds. */
interface BatchedVideo extends Rates {
  length: number;
  /** It is shortened until it divides the length. */
  batch: number;
}

/** How many channels of a video are on the air at once. A batch that is a tick short still divides. */
export function channelCount(length: number, batch: number): number {
  return Math.max(1, Math.ceil(length / (batch + TICK)));
}

export function batchOf(length: number, batch: number): number {
  return length / channelCount(length, batch);
}

/** The streams that one proxy needs beside the channels: plain viewers' own, and patches. */
export function extraStreams(video: BatchedVideo, prefix: number, interval: number): number {
  const { length, plainRate, bufferedRate } = video;
  if (interval >= length) return 0;
  const channels = channelCount(length, video.batch);
  const batch = length / channels;
  const covered = Math.floor(interval / batch);
  const inWholeBatches = (channels - covered - 1) * Math.max(0, batch - prefix) ** 2;
  const behindTail = Math.max(0, (covered + 1) * batch - interval - prefix) ** 2;
  return plainRate * (length - interval) + (bufferedRate / (2 * length)) * (inWholeBatches + behindTail);
}

/** S(x, y): the mean streams of a video behind one proxy, with a prefix of x seconds and a window of y. */
export function hybridStreams(video: BatchedVideo, prefix: number, interval: number): number {
  return channelCount(video.length, video.batch) + extraStreams(video, prefix, interval);
}
