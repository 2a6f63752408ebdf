#!/bin/sh
# Makes the gRPC stubs that sweep.py imports, beside it.
# It needs Debian's protobuf-compiler and protobuf-compiler-grpc, or else pip's grpcio-tools.
set -eu
cd "$(dirname "$0")"
set -- --proto_path=../../protos --python_out=. --pyi_out=. --grpc_python_out=. clustersolver/v1/sweeps.proto
if plugin=$(command -v grpc_python_plugin); then
  exec protoc --plugin=protoc-gen-grpc_python="$plugin" "$@"
fi
exec python3 -m grpc_tools.protoc "$@"
