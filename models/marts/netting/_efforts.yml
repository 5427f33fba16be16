models:
  - name: efforts
    description: One row per net lift or electrofishing run.
