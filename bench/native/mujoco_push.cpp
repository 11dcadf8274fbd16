// Times MuJoCo on push.xml with the standard workload's random actions, and prints control steps a second as JSON.
// Arguments: model, batch, horizon, threads.
#include <mujoco/mujoco.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <random>

namespace {

constexpr double CONTROL_STEP = 0.1;
constexpr double LIMITS[] = {0.008, 0.008, 0.001, 0.05};  // x, y, z and yaw, as in planar-push
constexpr int RUNS = 5;

// Returns how far the box ends from its start.
double rollout(const mjModel* model, mjData* data, int seed, int horizon) {
    std::minstd_rand random(seed + 1);
    std::normal_distribution<double> noise(0, 0.4);
    const long substeps = std::lround(CONTROL_STEP / model->opt.timestep);
    mj_resetData(model, data);
    for (int step = 0; step < horizon; step++) {
        double action[4];
        for (int axis = 0; axis < 4; axis++) action[axis] = LIMITS[axis] * std::clamp(noise(random), -1.0, 1.0);
        for (long substep = 0; substep < substeps; substep++) {
            for (int axis = 0; axis < 4; axis++) data->ctrl[axis] += action[axis] / substeps;
            mj_step(model, data);
        }
    }
    return std::hypot(data->qpos[0], data->qpos[1]);
}

double meanTravel(const mjModel* model, int batch, int horizon, int threads) {
    double travel = 0;
#pragma omp parallel num_threads(threads) reduction(+ : travel)
    {
        mjData* data = mj_makeData(model);
#pragma omp for schedule(dynamic)
        for (int trajectory = 0; trajectory < batch; trajectory++) travel += rollout(model, data, trajectory, horizon);
        mj_deleteData(data);
    }
    return travel / batch;
}

}  // namespace

int main(int count, char** arguments) {
    char error[500] = "usage: mujoco_push MODEL BATCH HORIZON THREADS";
    mjModel* model = count == 5 ? mj_loadXML(arguments[1], nullptr, error, sizeof error) : nullptr;
    if (!model) {
        std::fprintf(stderr, "%s\n", error);
        return 2;
    }
    const int batch = std::atoi(arguments[2]), horizon = std::atoi(arguments[3]), threads = std::atoi(arguments[4]);
    double seconds[RUNS], travel = 0;
    for (double& taken : seconds) {
        auto began = std::chrono::steady_clock::now();
        travel = meanTravel(model, batch, horizon, threads);
        taken = std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count();
    }
    std::sort(seconds, seconds + RUNS);
    std::printf("{\"steps_per_second\": %.0f, \"mean_travel_mm\": %.3f}\n", batch * horizon / seconds[RUNS / 2],
                1000 * travel);
    mj_deleteModel(model);
}
