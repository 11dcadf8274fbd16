// A team's sum for Oclgrind, which has no sub-groups but runs threads in turn. It takes as many instructions as a GPU's.
#define TEAM_SUM(target, share, member)      \
  {                                          \
    volatile float sum = share;              \
    sum = sum;                               \
    sum = sum;                               \
    target = (member ? target : 0.0f) + sum; \
  }
