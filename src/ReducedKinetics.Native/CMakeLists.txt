# Builds and installs the C library. Building needs the .NET SDK; what is installed does not.
cmake_minimum_required(VERSION 3.18)
file(READ "${CMAKE_CURRENT_SOURCE_DIR}/../../Directory.Build.props" properties)
string(REGEX MATCH "<Version>([0-9.]+)</Version>" _ "${properties}")
project(ReducedKinetics VERSION "${CMAKE_MATCH_1}" LANGUAGES C)

if(NOT CMAKE_SYSTEM_NAME STREQUAL "Linux")
    message(FATAL_ERROR "The C library builds on Linux only.")
endif()
if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release)
endif()

set(known_sets portable)
if(CMAKE_SYSTEM_PROCESSOR STREQUAL "x86_64")
    list(APPEND known_sets x86-64-v3 x86-64-v4)
endif()
set(RK_INSTRUCTION_SETS "${known_sets}" CACHE STRING "The engines to build. The library picks the best that a processor can run.")

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)
find_package(Threads REQUIRED)
find_program(DOTNET dotnet REQUIRED)

add_library(reducedkinetics SHARED c/dispatch.c c/room.c)
set_target_properties(reducedkinetics PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 1 C_STANDARD 11)
target_compile_definitions(reducedkinetics PRIVATE RK_VERSION="${PROJECT_VERSION}")
target_compile_options(reducedkinetics PRIVATE -Wall -Wextra)
target_include_directories(reducedkinetics INTERFACE
    "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/c>" "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
target_link_libraries(reducedkinetics PRIVATE Threads::Threads ${CMAKE_DL_LIBS} m)

# dotnet knows what is out of date, so these targets always run. They share its intermediate files, so they run in turn.
set(engines "${CMAKE_CURRENT_BINARY_DIR}/reducedkinetics-${PROJECT_VERSION}")
set(artifacts "${CMAKE_CURRENT_BINARY_DIR}/dotnet")
set(previous "")
foreach(instructions IN LISTS RK_INSTRUCTION_SETS)
    if(NOT instructions IN_LIST known_sets)
        message(FATAL_ERROR "RK_INSTRUCTION_SETS has '${instructions}'. Choose from: ${known_sets}")
    endif()
    add_custom_target(engine-${instructions}
        COMMAND "${DOTNET}" publish ReducedKinetics.Native.csproj --nologo -v q --use-current-runtime
                --artifacts-path "${artifacts}" -p:EngineInstructions=${instructions} -p:RunAnalyzers=false
        COMMAND "${CMAKE_COMMAND}" -E make_directory "${engines}"
        COMMAND "${CMAKE_COMMAND}" -E copy_if_different
                "${artifacts}/linked/${instructions}/ReducedKinetics.Native.so" "${engines}/${instructions}.so"
        WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
        COMMENT "Compiling the engine for ${instructions}"
        VERBATIM)
    if(previous)
        add_dependencies(engine-${instructions} ${previous})
    endif()
    set(previous engine-${instructions})
    add_dependencies(reducedkinetics ${previous})
    install(FILES "${engines}/${instructions}.so" DESTINATION "${CMAKE_INSTALL_LIBDIR}/reducedkinetics-${PROJECT_VERSION}")
endforeach()

set(package "${CMAKE_INSTALL_LIBDIR}/cmake/ReducedKinetics")
configure_package_config_file(cmake/ReducedKineticsConfig.cmake.in ReducedKineticsConfig.cmake
    INSTALL_DESTINATION "${package}" PATH_VARS CMAKE_INSTALL_INCLUDEDIR)
write_basic_package_version_file(ReducedKineticsConfigVersion.cmake COMPATIBILITY SameMajorVersion)
file(RELATIVE_PATH include_from_pkgconfig "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
configure_file(cmake/reducedkinetics.pc.in reducedkinetics.pc @ONLY)

install(TARGETS reducedkinetics EXPORT ReducedKineticsTargets)
install(EXPORT ReducedKineticsTargets NAMESPACE ReducedKinetics:: DESTINATION "${package}")
install(FILES c/reducedkinetics.h fortran/reducedkinetics.f90 fortran/reducedkinetics_c.inc
    DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(FILES "${PROJECT_BINARY_DIR}/ReducedKineticsConfig.cmake" "${PROJECT_BINARY_DIR}/ReducedKineticsConfigVersion.cmake"
    DESTINATION "${package}")
install(FILES "${PROJECT_BINARY_DIR}/reducedkinetics.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
install(FILES ../../LICENSE DESTINATION "${CMAKE_INSTALL_DOCDIR}")
