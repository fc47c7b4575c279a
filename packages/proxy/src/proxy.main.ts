import { parseOptions } from '#vodlab/core';
import { startWatchdog } from '#vodlab/input';
import { explainFailure, isPlugIn, loadStrategy } from '#vodlab/registry';
import { runChild } from './child.ts';
import type { Host, Role } from './host.ts';
import { Desk } from './planning/desk.ts';
import { PlayerPort } from './players/player-port.ts';
import { contentVerifier, segmentVerifier } from './verifiers.ts';
import { CheckingViewer } from './viewer.ts';

async function proxyRole({ site, assignment, counts, pace, report }: Host): Promise<Role> {
  const { strategy: chosen, network } = site.setup;
  const { live, central } = assignment;
  // A plug-in that loops would keep this process from hearing that its coordinator has gone.
  if (isPlugIn(chosen.name)) startWatchdog({ endWithParent: true });
  const strategy = await loadStrategy(chosen.name);
  const ports = new Map<number, PlayerPort>();
  return {
    weighs: !strategy.overbooks?.(parseOptions(strategy, chosen.options)),
    screenFor(node, order) {
      const verify = live?.media ? segmentVerifier(live.media[order.video]) : contentVerifier(order.video);
      return new CheckingViewer(
        site,
        node,
        order,
        counts,
        verify,
        pace,
        ports.get(node)?.admit(order.request),
      );
    },
    deskFor(node) {
      if (central && node !== network.origin) return undefined;
      return (send) => new Desk(site, node, assignment, strategy, send);
    },
    openPlayerPort(node, address) {
      if (live) ports.set(node, new PlayerPort(node, site.videos, live, report));
      return ports.get(node)?.listen(address);
    },
  };
}

runChild(proxyRole, (error, { site }) => explainFailure(error, site.setup.strategy.name));
