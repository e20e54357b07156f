name: Verify

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

jobs:
  verify:
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    # The scripts in releng/peers install packages of Debian 12, ROS 1 among them.
    container:
      image: debian:12
      # Tests wait for processes to disappear, so something has to reap orphans.
      options: --init
    env:
      LANG: C.UTF-8
    steps:
      - name: Install JDK 17 and Maven
        run: |
          apt-get update -qq
          DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends \
            ca-certificates git maven openjdk-17-jdk zstd

      - uses: actions/checkout@v6
        with:
          persist-credentials: false

      - uses: actions/cache@v5
        with:
          # Maven uses root's own home, not the HOME that the runner sets.
          path: /root/.m2/repository
          key: maven-${{ hashFiles('pom.xml', 'bundles/*/pom.xml', 'product/pom.xml', '.mvn/*', 'targetplatform/*.target') }}
          restore-keys: maven-

      - run: releng/verify

      - if: failure()
        uses: actions/upload-artifact@v7
        with:
          name: test-reports
          path: |
            bundles/*/target/surefire-reports
            bundles/*/target/work/data/.metadata/.log
          include-hidden-files: true
          retention-days: 14
