// Several threads fill blocks from one sampler, and must get what one thread gets.
#include <puncture.h>

#include <iostream>
#include <thread>
#include <vector>

namespace
{

std::vector<double> fill(const punc_sampler *sampler, double height)
{
    std::vector<double> axis(200);
    for (std::size_t i = 0; i < axis.size(); i++) {
        axis[i] = -10 + 0.1 * static_cast<double>(i);
    }
    std::vector<double> gxx(axis.size() * axis.size());
    const punc_field field = PUNC_GXX;
    double *const values = gxx.data();
    if (punc_sample_block(sampler, axis.size(), axis.data(), axis.size(), axis.data(), 1, &height,
                          1, &field, &values, nullptr) != PUNC_OK) {
        gxx.clear();
    }
    return gxx;
}

} // namespace

int main(int argc, char **argv)
{
    punc_solution *solution = nullptr;
    punc_sampler *sampler = nullptr;
    if (argc != 2 || punc_solution_load(argv[1], &solution, nullptr) != PUNC_OK ||
        punc_sampler_create(solution, nullptr, &sampler, nullptr) != PUNC_OK) {
        return 1;
    }
    std::vector<std::vector<double>> blocks(8);
    std::vector<std::thread> threads;
    for (std::size_t n = 0; n < blocks.size(); n++) {
        threads.emplace_back([&blocks, sampler, n] { blocks[n] = fill(sampler, 0.5 + n); });
    }
    int agreeing = 0;
    for (std::size_t n = 0; n < blocks.size(); n++) {
        threads[n].join();
        agreeing += !blocks[n].empty() && blocks[n] == fill(sampler, 0.5 + n);
    }
    std::cout << agreeing << " of " << blocks.size() << " blocks agree\n";
    punc_sampler_free(sampler);
    punc_solution_free(solution);
}
