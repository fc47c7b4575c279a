# A regional operator: six sites with a 2 TB cache each, and a 20 TB cache in the core behind them.
# Copy this file and operator-links.csv, and put in your own figures.
#
#   headend ══ core ═╦═ capital              ══ 100 Gbps
#                    ├─ harbour              ── 10 Gbps
#                    ├─ valley
#                    ├─ lakes
#                    └─ north ── islands
#
# The origin's evening peak ("Server bit rate") and the link that fills first ("Busiest link"):
#   vodlab simulate operator.yaml --out day
# How large the core's cache must be to keep that peak at or under 6 Gbps, which takes a dozen runs:
#   vodlab sweep operator.yaml --find nodes.core.buffer --target 6Gbps --target-on peak
version: 1

# A row for each link, with its capacity. The results say how full each link gets, but no viewer is turned away.
# To hold the run to these capacities, add: links: { capacity: file, duplex: true }
topology: operator-links.csv
# Where the video server is.
origin: headend

# Each cache keeps 6-second segments, and evicts the one that was used longest ago.
strategy: lru:segment=6s
# A cache that lacks a segment asks its parent, which is the next cache on its way to the origin.
upstream: parent
# The size of each cache, unless its node has another below.
buffer: 2TB

# A node's weight is its share of the audience. These add up to 100, but need not.
nodes:
  headend: { weight: 0, buffer: 0 }
  core: { weight: 0, buffer: 20TB }
  capital: { weight: 30 }
  harbour: { weight: 14 }
  valley: { weight: 8 }
  lakes: { weight: 6 }
  north: { weight: 26 }
  # Its traffic passes through north, but it asks the core's cache and not north's.
  islands: { weight: 16, parent: core }

# About 47 TB in all. Each title comes in HD and in 4K, which are cached apart.
videos:
  count: 2500
  length: 20min..120min
  ladder:
    - { bitrate: 12Mbps, share: 0.4 }
    - { bitrate: 24Mbps, share: 0.6 }

requests:
  # Viewings that start, over all sites, as a mean for the day. About 400 people are then watching,
  # and 1,200 in the evening. A run takes time in proportion to this rate.
  rate: 6/min
  # How steeply popularity falls with a title's rank. At 0 all titles are equally popular.
  alpha: 0.9
  # The relative rate in each hour, from midnight.
  daily: [6, 3, 2, 1, 1, 1, 2, 4, 5, 5, 6, 6, 8, 8, 8, 9, 11, 14, 19, 24, 26, 24, 17, 10]

# What one Mbps of mean traffic costs, in any currency: as it leaves the origin, and on each link that it crosses.
prices: { server: 3, link: 1 }

# No warmup or duration is given, so vodlab runs whole days until the caches have settled, and then measures one more.
