// Runs each target on its folder of the corpus, without libFuzzer: fuzz_replay CORPUS
#include <filesystem>
#include <fstream>
#include <iostream>
#include <sstream>

#include "tests/fuzz/targets.hpp"

int main(int argc, char** argv) {
    if (argc != 2) return 2;
    for (const fuzz::Target& target : fuzz::targets) {
        for (const auto& file :
             std::filesystem::directory_iterator(std::filesystem::path(argv[1]) / target.name)) {
            std::cout << file.path().string() << '\n' << std::flush;
            std::ostringstream input;
            input << std::ifstream(file.path(), std::ios::binary).rdbuf();
            target.run(input.str());
        }
    }
}
