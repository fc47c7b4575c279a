# Buffer-Assisted On-Demand Multicast, by Chan, Huang, Su and Wang.
# `vodlab reproduce baodm` sets it against range-multicast, with chunks of 10 min and of 30 s, and varies the rate,
# the buffer and the skew in turn.
# What is marked "ours" was not published, and is this project's choice.
version: 1
topology: ibm
buffer: 50min # at each node
strategy: baodm
videos: # ours: the paper's catalogue is unknown
  count: 20
  length: 120min
  bitrate: 1Mbps
requests:
  rate: 1/s
  skew: 0.271 # ours
warmup: 6h # ours
duration: 36h # ours
seed: 1
