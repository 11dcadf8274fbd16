// OpenCL's words, for compiling a kernel for an NVIDIA GPU with nvcc.
#undef __global
#define __global
#define __local
#define LOCAL_ARRAY(type, name, length) __shared__ type name[length]
#define __kernel __global__
#define static static __device__
#define restrict __restrict__
// With launch bounds, nvcc would ignore the limit on registers.
#define reqd_work_group_size(x, y, z)
#define get_local_id(dimension) threadIdx.x
#define get_group_id(dimension) blockIdx.x
#define barrier(fence) __syncthreads()
#define as_float __uint_as_float
#define as_uint __float_as_uint
#define clamp(x, low, high) min(max(x, low), high)
// The GPU's conversion saturates.
#define convert_int_sat(x) ((int)(x))
