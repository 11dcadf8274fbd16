// Prints one thread's peak rate of float32 fused multiply-adds, as JSON.
#include <algorithm>
#include <chrono>
#include <cstdio>

namespace {

#if defined(__AVX512F__)
constexpr int LANES = 16;
#elif defined(__AVX__)
constexpr int LANES = 8;
#else
constexpr int LANES = 4;
#endif
using Lanes = float __attribute__((vector_size(4 * LANES)));

// Enough independent chains to hide the latency of every FMA port, and few enough to stay in registers.
constexpr int CHAINS = 12;
constexpr long REPEATS = 20'000'000;

// Volatile, so that the compiler can neither work the loop out nor drop it.
volatile float source = 0.5f, sink;

double fmaPerSecond() {
    Lanes scale = Lanes{} + source, shift = Lanes{} + source, chains[CHAINS];
    for (Lanes& chain : chains) chain = Lanes{} + source;
    auto began = std::chrono::steady_clock::now();
    for (long repeat = 0; repeat < REPEATS; repeat++)
#pragma GCC unroll CHAINS
        for (Lanes& chain : chains) {
            chain = chain * scale + shift;
        }
    for (const Lanes& chain : chains)
        for (int lane = 0; lane < LANES; lane++) sink = chain[lane];
    std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - began;
    return REPEATS * CHAINS * LANES / seconds.count();
}

}  // namespace

int main() {
    double best = 0;
    for (int run = 0; run < 10; run++) best = std::max(best, fmaPerSecond());
    std::printf("{\"fma_per_second\": %.6g, \"lanes\": %d}\n", best, LANES);
}
