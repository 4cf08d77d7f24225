//! Every Direct3D blend state on the CPU.
