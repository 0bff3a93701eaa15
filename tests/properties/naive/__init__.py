"""A model of IPv4 routing and label forwarding that shares nothing with srkit, and takes no shortcut.

    configs     what a directory of IETF JSON files says
    graph       adjacencies and distances, under a failure
    routes      one prefix's routes, across levels, areas and IGPs
    forwarding  label tables, LDP, and the walk of a packet
    steering    SR policies

A failure is a new Graph, from which everything is computed again.
"""
