name: build
on: [push, pull_request]
jobs:
  build:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - uses: actions/cache@v4
        with:
          path: obj/feamgen
          key: feamgen-${{ github.sha }}
          restore-keys: feamgen-
      # FeAmGen.Sdk must be in a package source that the job can reach, such as a folder that nuget.config names.
      - run: dotnet build physics.proj -p:FeAmGenLockedMode=true
      - uses: actions/upload-artifact@v4
        with:
          name: results
          path: out
