// MuJoCo as a batched function of states and controls, for bench/push_t.py to call.
#include <mujoco/mujoco.h>

#include <cstdio>
#include <thread>
#include <vector>

namespace {

struct World {
  mjModel* model;
  std::vector<mjData*> workspaces;
};

void follow(const mjModel* m, mjData* d, const double* start, const double* controls, int steps, int substeps,
            double* states) {
  mju_copy(d->qpos, start, m->nq);
  mju_copy(d->qvel, start + m->nq, m->nv);
  mju_zero(d->qacc_warmstart, m->nv);
  const double* before = controls;
  for (int step = 0; step < steps; step++, before += m->nu, states += m->nq + m->nv) {
    for (int substep = 1; substep <= substeps; substep++) {
      for (int i = 0; i < m->nu; i++) d->ctrl[i] = before[i] + (before[m->nu + i] - before[i]) * substep / substeps;
      mj_step(m, d);
    }
    mju_copy(states, d->qpos, m->nq);
    mju_copy(states + m->nq, d->qvel, m->nv);
  }
}

}  // namespace

extern "C" World* open_world(const char* file, int threads) {
  char error[500];
  mjModel* model = mj_loadXML(file, nullptr, error, sizeof error);
  if (!model) {
    std::fprintf(stderr, "%s\n", error);
    return nullptr;
  }
  World* world = new World{model, {}};
  for (int thread = 0; thread < threads; thread++) world->workspaces.push_back(mj_makeData(model));
  return world;
}

// Controls are [size, steps + 1, nu], and are followed in straight lines. States are [size, steps, nq + nv].
extern "C" void roll_out(World* world, const double* start, const double* controls, int size, int steps, int substeps,
                         double* states) {
  const mjModel* m = world->model;
  const int count = world->workspaces.size();
  std::vector<std::thread> threads;
  for (int thread = 0; thread < count; thread++) {
    threads.emplace_back([=] {
      for (int i = thread; i < size; i += count) {
        follow(m, world->workspaces[thread], start, controls + i * (steps + 1) * m->nu, steps, substeps,
               states + i * steps * (m->nq + m->nv));
      }
    });
  }
  for (std::thread& thread : threads) thread.join();
}
