# An embedded cluster that listens on loopback alone, on any free ports.
execution.target: local
jobmanager.bind-host: 127.0.0.1
jobmanager.rpc.address: 127.0.0.1
rest.address: 127.0.0.1
rest.bind-address: 127.0.0.1
rest.bind-port: 0
taskmanager.bind-host: 127.0.0.1
taskmanager.host: 127.0.0.1
parallelism.default: 2
