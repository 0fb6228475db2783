# The source of monitoring/grafana/akelab.json. A panel is Grafana's own JSON, with these short forms:
#   like      a style to start from
#   unit      fieldConfig.defaults.unit
#   queries   legend: expression, where <label> in a legend stands for that label's value
#   target    what each of the queries also has
#   kinds     the pattern that takes the place of KINDS in the queries
# Panels flow from left to right. Every series starts at zero, so bars ask for those above it.
dashboard:
  uid: akelab
  title: AKE Lab
  description: What handovers and registrations cost in the running lab.
  schemaVersion: 41
  editable: true
  graphTooltip: 1
  refresh: 5s
  time: {from: now-5m, to: now}
  timezone: browser

styles:
  row: {type: row, collapsed: false, panels: [], gridPos: {w: 24, h: 1}}
  panel:
    datasource: {type: prometheus, uid: prometheus}
    gridPos: {w: 8, h: 8}
    fieldConfig:
      defaults: {min: 0, color: {mode: palette-classic}}
      overrides: []
  lines:
    like: panel
    type: timeseries
    target: {range: true}
    options:
      legend: {showLegend: true, displayMode: table, placement: bottom, calcs: [lastNotNull]}
      tooltip: {mode: multi, sort: desc}
  stack:
    like: lines
    fieldConfig:
      defaults:
        custom: {fillOpacity: 40, stacking: {mode: normal}}
  bars:
    like: panel
    type: bargauge
    target: {instant: true, range: false}
    fieldConfig:
      defaults: {decimals: 0, noValue: None so far}
    options:
      orientation: horizontal
      displayMode: basic
      namePlacement: left
      reduceOptions: {calcs: [lastNotNull]}
  figure:
    like: panel
    type: stat
    gridPos: {w: 6, h: 4}
    target: {instant: true, range: false}
    fieldConfig:
      defaults: {noValue: None so far}
    options:
      colorMode: none
      graphMode: none
      textMode: value_and_name
      reduceOptions: {calcs: [lastNotNull]}
  heat:
    like: panel
    type: heatmap
    description: How many handovers of this kind fell into each latency bucket.
    unit: short
    interval: 15s
    gridPos: {w: 6, h: 8}
    target: {range: true, format: heatmap}
    options:
      calculate: false
      color: {mode: scheme, scheme: Oranges, steps: 32, reverse: false}
      filterValues: {le: 0.000001}
      rowsFrame: {layout: le}
      yAxis: {unit: s}
    # `increase` would miss a handover that falls between the last sample of one column and the first of the next.
    queries:
      <le>: >-
        sum by (le) (clamp_min(akelab_procedure_duration_seconds_bucket{procedure="handover", kind=~"KINDS"}
        - (akelab_procedure_duration_seconds_bucket{procedure="handover", kind=~"KINDS"} offset $__interval
        or min_over_time(akelab_procedure_duration_seconds_bucket{procedure="handover", kind=~"KINDS"}[$__interval])), 0))

panels:
  - {like: row, title: "What did my last handover cost?"}
  - like: figure
    title: Latency of my last handover
    description: The `micros` of the last successful handover that you ordered. The background load is left out of this row.
    unit: s
    queries:
      <kind> to <cell>: akelab_last_handover_seconds and topk(1, akelab_last_handover_timestamp_seconds > 0)
  - like: figure
    title: Bytes of my last handover
    description: The `bytes` of the same handover, which are every signalling frame with its length prefix, and without TLS.
    unit: bytes
    queries:
      <kind> to <cell>: akelab_last_handover_bytes and topk(1, akelab_last_handover_timestamp_seconds > 0)
  - like: figure
    title: Warm-up in my last handover
    description: Whether that latency still includes the JVM's warm-up, as `warm` in the result says.
    unit: none
    fieldConfig:
      defaults:
        mappings:
          - {type: value, options: {"0": {text: includes warm-up}, "1": {text: warm}}}
    queries:
      <kind> to <cell>: akelab_last_handover_warm and topk(1, akelab_last_handover_timestamp_seconds > 0)
  - like: figure
    title: Time since my last handover
    description: A handover reaches this row with the next scrape, within 5 s.
    unit: s
    fieldConfig:
      defaults: {decimals: 0}
    queries:
      <kind> to <cell>: time() - topk(1, akelab_last_handover_timestamp_seconds > 0)
  - like: bars
    title: My handovers
    description: The handovers that you have ordered since the control service started, by kind and by the cell that they led to.
    unit: short
    queries:
      <kind> to <cell>: akelab_ordered_handovers_total > 0
      failed: akelab_ordered_handover_failures_total > 0
  - like: bars
    title: Latest latency by kind and cell
    description: The `micros` of your latest handover of each kind into each cell.
    unit: s
    fieldConfig:
      defaults: {decimals: 2}
    queries:
      <kind> to <cell>: akelab_last_handover_seconds and akelab_ordered_handovers_total > 0
  - like: bars
    title: Latest bytes by kind and cell
    description: The `bytes` of your latest handover of each kind into each cell.
    unit: bytes
    queries:
      <kind> to <cell>: akelab_last_handover_bytes and akelab_ordered_handovers_total > 0

  - {like: row, title: All handovers}
  - like: lines
    title: Median latency
    description: From the source cell's first message to the release that it receives, over the last minute, estimated from buckets.
    unit: s
    queries:
      <kind>: histogram_quantile(0.5, sum by (kind, le) (rate(akelab_procedure_duration_seconds_bucket{procedure="handover"}[1m]))) > 0
  - like: lines
    title: Tail latency
    description: The 90th and 99th percentiles of the same time.
    unit: s
    queries:
      <kind> p90: histogram_quantile(0.9, sum by (kind, le) (rate(akelab_procedure_duration_seconds_bucket{procedure="handover"}[1m]))) > 0
      <kind> p99: histogram_quantile(0.99, sum by (kind, le) (rate(akelab_procedure_duration_seconds_bucket{procedure="handover"}[1m]))) > 0
  - like: bars
    title: Bytes per handover
    description: The mean of every signalling frame of an ordered handover, with length prefixes and without TLS, since the control service started. A PDU session adds its own messages.
    unit: bytes
    queries:
      <kind>: sum by (kind) (akelab_handover_bytes_sum) / (sum by (kind) (akelab_handover_bytes_count) > 0)
  - like: heat
    title: Latency of Xn, horizontal
    kinds: xn_horizontal
  - like: heat
    title: Latency of Xn, vertical
    kinds: xn_vertical
  - like: heat
    title: Latency of N2
    kinds: n2
  - like: heat
    title: Latency of N2 with a new K_AMF
    kinds: n2_rekey
  - like: stack
    title: Handovers by kind
    description: Successful handovers a second, counted at the source cell.
    unit: ops
    queries:
      <kind>: sum by (kind) (rate(akelab_procedures_total{procedure="handover", outcome="success"}[$__rate_interval]))
  - like: stack
    title: Horizontal against vertical derivations
    description: Handovers within 5G or LTE whose new key came from the old cell's key (horizontal), or from an NH or a new K_AMF (vertical).
    unit: ops
    queries:
      horizontal: sum(rate(akelab_procedures_total{procedure="handover", outcome="success", kind=~"x._horizontal"}[$__rate_interval]))
      vertical: sum(rate(akelab_procedures_total{procedure="handover", outcome="success", kind=~"x._vertical|n2|n2_rekey|s1"}[$__rate_interval]))
  - like: bars
    title: Failed handovers by cause
    description: Counted at the source cell since it started.
    unit: short
    queries:
      <cause>: sum by (cause) (akelab_procedures_total{procedure="handover", outcome="failure"}) > 0

  - {like: row, title: Wire}
  - like: stack
    title: Bytes by link
    description: Protocol octets sent a second, with length prefixes and without TLS, HTTP/2 or TCP.
    unit: Bps
    queries:
      <link>: sum by (link) (rate(akelab_frame_bytes_total[$__rate_interval]))
  - like: bars
    title: Bytes by message
    description: The 12 messages that took the most protocol octets in the last minute.
    unit: bytes
    queries:
      <link> <message>: sort_desc(topk(12, sum by (link, message) (increase(akelab_frame_bytes_total[1m])) > 0))
  - like: stack
    title: TLS overhead by link
    description: Octets a second that TLS adds to what is sent. A plain link has none.
    unit: Bps
    queries:
      <link>: sum by (link) (rate(akelab_tls_overhead_bytes_total[$__rate_interval]))

  - {like: row, title: Registrations and the life cycle}
  - like: stack
    title: Registrations
    description: Registrations that ended at an AMF, MME or SGSN, a second.
    unit: ops
    queries:
      <outcome>: sum by (outcome) (rate(akelab_procedures_total{role=~"amf|mme|sgsn", procedure="registration"}[$__rate_interval]))
  - like: bars
    title: Failed registrations by cause
    description: Counted at each AMF, MME and SGSN since it started.
    unit: short
    queries:
      <cause>: sum by (cause) (akelab_procedures_total{role=~"amf|mme|sgsn", procedure="registration", outcome="failure"}) > 0
  - like: bars
    title: Resynchronisations
    description: Times that a USIM refused a challenge's SQN and the network caught up, as each kind of node has noted since it started.
    unit: short
    queries:
      <role>: sum by (role) (akelab_notes_total{topic="resynchronisation"}) > 0
  - like: stack
    title: Life-cycle procedures
    description: Service requests, paging, re-authentication, sessions, release and deregistration completed at an AMF, MME or SGSN, a second.
    unit: ops
    queries:
      <procedure>: sum by (procedure) (rate(akelab_procedures_total{role=~"amf|mme|sgsn", outcome="success", procedure!~"registration|.*handover.*|path_switch"}[$__rate_interval]))
  - like: bars
    title: Re-establishments
    description: RRC re-establishments after a failed handover or a lost radio link, counted at the new cell since it started.
    unit: short
    queries:
      "failure: <cause>": sum by (cause) (akelab_procedures_total{role=~"gnb|enb|rnc", procedure="reestablishment", outcome="failure"}) > 0
      success: sum(akelab_procedures_total{role=~"gnb|enb|rnc", procedure="reestablishment", outcome="success"}) > 0
  - like: bars
    title: Other failures by cause
    description: Every other procedure that failed, by the kind of node that saw it, since that node started.
    unit: short
    queries:
      "<role> <procedure>: <cause>": sum by (role, procedure, cause) (akelab_procedures_total{outcome="failure", procedure!~"registration|handover"}) > 0

  - {like: row, title: User plane}
  - like: lines
    title: Throughput
    description: Payload octets a second through the UPFs.
    unit: Bps
    queries:
      <direction>: sum by (direction) (rate(akelab_user_bytes_total[$__rate_interval]))
  - like: lines
    title: Packets
    description: Packets a second through the UPFs, and those dropped for exceeding a session's bit rate.
    unit: pps
    queries:
      <direction>: sum by (direction) (rate(akelab_user_packets_total[$__rate_interval]))
      over the bit rate: sum(rate(akelab_user_limited_packets_total[$__rate_interval]))
  - like: stack
    title: UEs with a PDU session
    description: The UEs for which each UPF holds one session or more, idle ones included.
    unit: short
    queries:
      <node>: sum by (node) (akelab_contexts{role="upf"})

  - {like: row, title: Faults and recovery}
  - like: bars
    title: Injected faults
    description: Messages that inject_fault has caught, by what became of them, since each node started.
    unit: short
    queries:
      <fate>: sum by (fate) (akelab_faults_total) > 0
  - like: bars
    title: Recoveries and discards
    description: Fallbacks to N2, retransmissions, forced re-keying, refusals under load, and messages that failed a check, since each node started.
    unit: short
    queries:
      <topic>: sum by (topic) (akelab_notes_total{topic=~"fallback|retransmission|forced_rekey|radio_failure|congestion|access_refused|integrity_failure|.*_discarded"}) > 0
  - like: bars
    title: Link trouble
    description: Links that went down, links closed for a reason, and connections that TLS refused, since each node started.
    unit: short
    queries:
      <topic>: sum by (topic) (akelab_notes_total{topic=~"link_down|link_closed"}) > 0
      tls failures: sum(akelab_tls_failures_total) > 0

  - {like: row, title: Nodes}
  - like: stack
    title: UEs per cell
    description: The UE contexts that each cell holds. An idle UE has none.
    unit: short
    queries:
      <node>: sum by (node) (akelab_contexts{role=~"gnb|enb|rnc"})
  - like: panel
    type: stat
    title: Node health
    description: A node is up while it answers Prometheus and has not been stopped.
    unit: none
    target: {instant: true, range: false}
    fieldConfig:
      defaults:
        color: {mode: thresholds}
        thresholds:
          mode: absolute
          steps: [{color: red, value: 0}, {color: green, value: 1}]
        mappings:
          - {type: value, options: {"0": {text: down}, "1": {text: up}}}
    options:
      colorMode: background
      graphMode: none
      textMode: value_and_name
      reduceOptions: {calcs: [lastNotNull]}
    queries:
      <node>: min by (node) ({__name__=~"up|akelab_up", job="akelab"})
  - like: lines
    title: Heap in use
    description: The heap of each node's JVM, garbage included.
    unit: bytes
    queries:
      <node>: sum by (node) (akelab_heap_used_bytes)

  - {like: row, title: LTE and UMTS, collapsed: true}
  - like: heat
    title: Latency of X2
    kinds: x2_.*
  - like: heat
    title: Latency of S1
    kinds: s1
  - like: heat
    title: Latency of N26, between 5G and LTE
    kinds: n26_.*
  - like: heat
    title: Latency of S3, between LTE and UMTS
    kinds: s3_.*
