// OpenCL's built-in functions, for compiling a kernel for an AMD GPU with clang alone and no device library.
#define get_local_id(dimension) __builtin_amdgcn_workitem_id_x()
#define get_group_id(dimension) __builtin_amdgcn_workgroup_id_x()
#define barrier(fence)                                     \
  do {                                                     \
    __builtin_amdgcn_fence(__ATOMIC_RELEASE, "workgroup"); \
    __builtin_amdgcn_s_barrier();                          \
    __builtin_amdgcn_fence(__ATOMIC_ACQUIRE, "workgroup"); \
  } while (0)
#define fma __builtin_fmaf
#define sqrt __builtin_sqrtf
#define fabs __builtin_fabsf
#define rint __builtin_rintf
#define min __builtin_elementwise_min
#define clamp(x, low, high) __builtin_elementwise_min(__builtin_elementwise_max(x, low), high)
// The GPU's conversion saturates.
#define convert_int_sat(x) ((int)(x))
