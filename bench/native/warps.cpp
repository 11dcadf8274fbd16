// An Oclgrind plugin that counts a kernel's global bytes, and its instructions as an NVIDIA GPU would issue them.
// It prints a line for each launch.
//
// Between two barriers, a warp of 32 threads issues each instruction as often as the thread that needs it most. The
// work-group waits there for its slowest warp. Phis and address arithmetic are not counted, and all else counts as one.
#define CL_TARGET_OPENCL_VERSION 120
#include <oclgrind/Context.h>
#include <oclgrind/Memory.h>
#include <oclgrind/Plugin.h>
#include <oclgrind/WorkItem.h>

#include <algorithm>
#include <array>
#include <string>

// LLVM's C interface, so that its headers are not needed.
extern "C" {
const void *LLVMGetInstructionParent(const void *instruction);
const void *LLVMGetBasicBlockParent(const void *block);
const char *LLVMGetValueName2(const void *value, size_t *length);
const void *LLVMIsAPHINode(const void *value);
const void *LLVMIsAGetElementPtrInst(const void *value);
}

namespace {
constexpr size_t WARP = 32;

// The entry point follows the script. A team shares the loops and the moves, and any other stage has a thread for each call.
enum Part { ENTRY, TEAM, THREAD, UNCOUNTED };

Part partOf(const void *instruction) {
  if (LLVMIsAPHINode(instruction) || LLVMIsAGetElementPtrInst(instruction)) return UNCOUNTED;
  size_t length;
  std::string name = LLVMGetValueName2(LLVMGetBasicBlockParent(LLVMGetInstructionParent(instruction)), &length);
  if (name == "rollout" || name == "derivatives" || name == "draw") return ENTRY;
  for (const char *shared : {"sweep_to_", "survey_by_", "list_by_", "add_shares", "free_nodes"}) {
    if (name.rfind(shared, 0) == 0) return TEAM;
  }
  std::string stem = name.substr(0, name.rfind('_'));
  for (const char *move : {"clear", "clear_far", "clear_port", "push", "pop", "read", "add", "write"}) {
    if (stem == move) return TEAM;
  }
  return THREAD;
}

class Warps : public oclgrind::Plugin {
 public:
  using Plugin::Plugin;

  bool isThreadSafe() const override { return false; }

  void instructionExecuted(const oclgrind::WorkItem *item, const llvm::Instruction *instruction,
                           const oclgrind::TypedValue &) override {
    if (item != thread) {
      thread = item;
      turn++;
      size_t number = item->getLocalID().x / WARP;
      if (number != warp) beginWarp(number);
    }
    auto [found, isNew] = seen.try_emplace(instruction);
    Count &count = found->second;
    if (isNew) count.part = partOf(instruction);
    if (count.turn != turn) {
      count.ofWarp = count.turn < firstTurnOfWarp ? 0 : count.ofWarp;
      count.ofThread = 0;
      count.turn = turn;
    }
    executed[count.part]++;
    if (++count.ofThread > count.ofWarp) {
      count.ofWarp++;
      issued[count.part]++;
      byWarp += count.part != UNCOUNTED;
      longest = std::max(longest, byWarp);
    }
  }

  void memoryLoad(const oclgrind::Memory *memory, const oclgrind::WorkItem *, size_t, size_t size) override {
    globalBytes += memory->getAddressSpace() == oclgrind::AddrSpaceGlobal ? size : 0;
  }

  void memoryStore(const oclgrind::Memory *memory, const oclgrind::WorkItem *item, size_t address, size_t size,
                   const uint8_t *) override {
    memoryLoad(memory, item, address, size);
  }

  void workGroupBarrier(const oclgrind::WorkGroup *, uint32_t) override {
    barriers++;
    meet();
  }

  void workGroupComplete(const oclgrind::WorkGroup *) override { meet(); }

  void kernelEnd(const oclgrind::KernelInvocation *) override {
    std::cout << "warps";
    for (uint64_t count : {executed[ENTRY], executed[TEAM], executed[THREAD], issued[ENTRY], issued[TEAM],
                           issued[THREAD], path, barriers, globalBytes}) {
      std::cout << ' ' << std::to_string(count);
    }
    std::cout << std::endl;
    executed = issued = {};
    path = barriers = globalBytes = 0;
    seen.clear();
  }

 private:
  struct Count {
    Part part;
    uint64_t turn, ofThread, ofWarp;
  };

  // Oclgrind runs the threads in order, each up to the next barrier.
  void beginWarp(size_t number) {
    warp = number;
    firstTurnOfWarp = turn;
    byWarp = 0;
  }

  void meet() {
    path += longest;
    longest = 0;
    thread = nullptr;
    warp = SIZE_MAX;
  }

  std::unordered_map<const void *, Count> seen;
  std::array<uint64_t, 4> executed{}, issued{};
  const oclgrind::WorkItem *thread = nullptr;
  size_t warp = SIZE_MAX;
  uint64_t turn = 0, firstTurnOfWarp = 0, byWarp = 0, longest = 0, path = 0, barriers = 0, globalBytes = 0;
};
}  // namespace

extern "C" bool initializePlugins(oclgrind::Context *context) {
  context->registerPlugin(new Warps(context));
  return true;
}
