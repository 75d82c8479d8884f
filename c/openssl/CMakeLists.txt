# The OpenSSL 3 provider, as the module okcn.so.
find_package(OpenSSL 3.0 REQUIRED COMPONENTS Crypto)

add_library(okcn_provider MODULE kem.c keys.c provider.c secret.c shares.c)
target_link_libraries(okcn_provider PRIVATE okcn::static OpenSSL::Crypto)
set_target_properties(okcn_provider PROPERTIES OUTPUT_NAME okcn PREFIX "" C_VISIBILITY_PRESET hidden)
if(APPLE)
  set_target_properties(okcn_provider PROPERTIES SUFFIX .dylib)
elseif(UNIX)
  # Otherwise a program that links another libokcn would take over the module's calls.
  target_link_options(okcn_provider PRIVATE LINKER:--exclude-libs,ALL)
endif()

if(OKCN_INSTALL)
  set(OKCN_OPENSSL_MODULES_DIR "" CACHE PATH "Where okcn.so goes; by default, where OpenSSL looks")
  set(modules_dir "${OKCN_OPENSSL_MODULES_DIR}")
  if(NOT modules_dir)
    find_program(OKCN_OPENSSL_PROGRAM openssl HINTS "${OPENSSL_INCLUDE_DIR}/../bin")
    execute_process(COMMAND "${OKCN_OPENSSL_PROGRAM}" info -modulesdir
      OUTPUT_VARIABLE modules_dir OUTPUT_STRIP_TRAILING_WHITESPACE)
  endif()
  if(NOT modules_dir)
    message(FATAL_ERROR "`openssl info -modulesdir` failed: set OKCN_OPENSSL_MODULES_DIR")
  endif()
  install(TARGETS okcn_provider LIBRARY DESTINATION "${modules_dir}" COMPONENT openssl)
endif()
