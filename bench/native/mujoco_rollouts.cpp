// Times MuJoCo on a model with the standard workload's random actions, and prints control steps a second as JSON.
// Arguments: model, batch, horizon, threads, and each actuator's limit. A keyframe, if there is one, is the start.
#include <mujoco/mujoco.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <random>
#include <vector>

namespace {

constexpr double CONTROL_STEP = 0.1;
constexpr int RUNS = 5;
std::vector<double> limits;

// Returns how far the first free body ends from the z axis.
double rollout(const mjModel* model, mjData* data, int seed, int horizon) {
    std::minstd_rand random(seed + 1);
    std::normal_distribution<double> noise(0, 0.4);
    const long substeps = std::lround(CONTROL_STEP / model->opt.timestep);
    mj_resetData(model, data);
    if (model->nkey) mj_resetDataKeyframe(model, data, 0);
    std::vector<double> action(model->nu);
    for (int step = 0; step < horizon; step++) {
        for (int axis = 0; axis < model->nu; axis++) action[axis] = limits.at(axis) * std::clamp(noise(random), -1.0, 1.0);
        for (long substep = 0; substep < substeps; substep++) {
            for (int axis = 0; axis < model->nu; axis++) data->ctrl[axis] += action[axis] / substeps;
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
    char error[500] = "usage: mujoco_rollouts MODEL BATCH HORIZON THREADS LIMIT...";
    mjModel* model = count > 5 ? mj_loadXML(arguments[1], nullptr, error, sizeof error) : nullptr;
    if (!model) {
        std::fprintf(stderr, "%s\n", error);
        return 2;
    }
    const int batch = std::atoi(arguments[2]), horizon = std::atoi(arguments[3]), threads = std::atoi(arguments[4]);
    for (int at = 5; at < count; at++) limits.push_back(std::atof(arguments[at]));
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
