# shellcheck shell=sh
cmake -S . -B build
cmake --build build
coopcache compare --plugin=build/libsecond-chance.so --policy=second-chance --chances=1,3 \
    --strategy=nearest-replica --baselines --capacity=10,20,50 --engine=request --out=study
