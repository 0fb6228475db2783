global:
  scrape_interval: 5s

scrape_configs:
  - job_name: akelab
    # `akelab deploy` writes the targets for each lab.
    file_sd_configs:
      - files: [targets.yml]
    # Each node names itself, with the same labels as its target has.
    honor_labels: true
