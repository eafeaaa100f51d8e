#include "runtime/parallel.hpp"

#include <atomic>
#include <exception>
#include <thread>
#include <vector>

namespace sgrapp {

void run_on_threads(uint32_t workers, size_t tasks,
                    const std::function<void(size_t, uint32_t)> &work) {
    std::atomic<size_t> next_task = 0;
    std::atomic_flag failed;
    std::exception_ptr failure;
    const auto take_tasks = [&](uint32_t worker) {
        try {
            for (size_t task = next_task++; task < tasks; task = next_task++) work(task, worker);
        } catch (...) {
            if (!failed.test_and_set()) failure = std::current_exception();
        }
    };

    std::vector<std::thread> threads;
    try {
        for (uint32_t worker = 1; worker < workers && worker < tasks; ++worker)
            threads.emplace_back(take_tasks, worker);
    } catch (const std::exception &) {
        // Those that did start share the tasks.
    }
    take_tasks(0);
    for (std::thread &thread : threads) thread.join();
    if (failure) std::rethrow_exception(failure);
}

}  // namespace sgrapp
