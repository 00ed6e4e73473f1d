# What `cmake --install` installs, and the Debian package that `cpack` makes of the same.
include(GNUInstallDirs)

install(TARGETS nosapl)
install(FILES config/nosapl.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES config/nosapl.service DESTINATION lib/systemd/system)
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES config/site.json DESTINATION ${CMAKE_INSTALL_DOCDIR}/config)
install(DIRECTORY config/labs DESTINATION ${CMAKE_INSTALL_DOCDIR}/config)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES config/nosapl.sysusers DESTINATION lib/sysusers.d RENAME nosapl.conf)
# The font and CodeMirror are built into the program, so their licences go with it.
find_file(NOSAPL_FONT_LICENCE NAMES copyright LICENSE NO_DEFAULT_PATH
          PATHS /usr/share/doc/fonts-dejavu-core /usr/share/licenses/dejavu-sans-mono-fonts /usr/share/licenses/ttf-dejavu)
if(NOSAPL_FONT_LICENCE)
    install(FILES ${NOSAPL_FONT_LICENCE} DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME font-licence)
endif()
find_file(NOSAPL_CODEMIRROR_LICENCE NAMES copyright LICENSE NO_DEFAULT_PATH
          PATHS /usr/share/doc/libjs-codemirror ${NOSAPL_CODEMIRROR})
if(NOSAPL_CODEMIRROR_LICENCE)
    install(FILES ${NOSAPL_CODEMIRROR_LICENCE} DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME codemirror-licence)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The nosapl project")
set(CPACK_PACKAGE_DESCRIPTION
    "A time-sharing service of 1978: APL 2 inside a simulated NOS, for period\nterminals, telnet clients and browsers.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION interpreters)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS telnet)
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA ${PROJECT_SOURCE_DIR}/config/debian/postinst ${PROJECT_SOURCE_DIR}/config/debian/prerm)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
include(CPack)
