# Two-layer segment caching, by Liang, Wang and Yu.
# `vodlab reproduce two-layer` sets it against exponential, lru and video-lru, and varies the buffer, the skew,
# the rate and the viewers' restlessness in turn. Every setting here is this project's choice.
version: 1
topology: single
buffer: 20% # of the catalogue
strategy: two-layer
videos:
  count: 2000 # as Xu and others state for the same rival at the same skew
  length: 30min..90min
  bitrate: 1Mbps
requests:
  rate: 6/min
  skew: 0.2
viewers:
  stop: 0.05
  skip: 0.05
warmup: 24h
duration: 24h
seed: 1
