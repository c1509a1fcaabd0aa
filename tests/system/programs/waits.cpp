// The waits of the C++ library, each for 250 ms, in the form of waits.c.
#include <chrono>
#include <condition_variable>
#include <cstdio>
#include <future>
#include <mutex>
#include <thread>

using namespace std::chrono;

template <typename Wait> static void report(const char *name, Wait wait)
{
    const auto start = steady_clock::now();
    const bool as_expected = wait();
    const long long took = nanoseconds(steady_clock::now() - start).count();

    std::printf("%s %lld %s\n", name, took, as_expected ? "right" : "wrong");
}

int main()
{
    std::mutex mutex;
    std::unique_lock<std::mutex> lock(mutex);
    std::condition_variable condition;
    std::promise<void> never;
    const auto future = never.get_future();

    report("wait_for", [&] { return !condition.wait_for(lock, 250ms, [] { return false; }); });
    report("wait_until", [&] {
        return condition.wait_until(lock, system_clock::now() + 250ms) == std::cv_status::timeout;
    });
    report("future", [&] { return future.wait_for(250ms) == std::future_status::timeout; });
    report("async", [] {
        auto sleeper = std::async(std::launch::async, [] { std::this_thread::sleep_for(250ms); });
        return sleeper.wait_for(1h) == std::future_status::ready;
    });
}
