- id: srkit
  name: srkit check
  description: Checks the SR-MPLS configs of the whole network. srkit must be installed.
  entry: srkit check
  language: system
  # A changed router can clash with one that did not change, so srkit must read them all.
  pass_filenames: false
  # The same goes for a deleted file, and for a links file of any name.
  always_run: true
