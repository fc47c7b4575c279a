# Adaptive hybrid interval caching, by Li, Yang and Xi: one day, from empty buffers.
# `vodlab reproduce ahic` sets it against interval, and varies the buffer. It does so again with videos of 100 min
# that nobody stops, which give the paper's 6,000 viewers in the evening.
# What is marked "ours" was not published, and is this project's choice.
version: 1
topology: single
buffer: 1GB
strategy: ahic
videos:
  count: 3581
  length: 10min # ours: it gives the paper's 600 MB of windows in the last hour
  bitrate: 500kbps # ours
requests:
  rate: 46076/d # the mean of a Poisson count
  alpha: 0.8 # ours
  daily: [5, 3, 2, 1, 1, 1, 1, 2, 3, 4, 5, 5, 6, 6, 5, 5, 5, 6, 7, 9, 10, 10, 9, 8] # ours
viewers: # ours: 70% stop, after 5 minutes on average
  stop: 0.7
  watch: 5min
warmup: 0s
duration: 24h
seed: 1
