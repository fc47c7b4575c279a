import { leavingTime, type Request } from '#vodlab/core';

const viewingOf = ({ id, viewing }: Request) => viewing ?? id;

/** The requests that have been handed out and whose time is not up. Some may have been rejected or lost. */
export class Roster {
  private readonly requests = new Map<number, Request>();

  add(request: Request): void {
    this.requests.set(request.id, request);
  }

  delete(id: number): void {
    this.requests.delete(id);
  }

  forgetBefore(time: number): void {
    for (const [id, request] of this.requests) if (leavingTime(request) < time) this.requests.delete(id);
  }

  /** All of a viewing, by the number of any of its requests. */
  partsOf(id: number): Request[] {
    const named = this.requests.get(id);
    const viewing = named ? viewingOf(named) : id;
    return [...this.requests.values()].filter((request) => viewingOf(request) === viewing);
  }
}
