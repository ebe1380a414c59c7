# The Python package. pip builds it from pyproject.toml; `make install` only copies it.

pythonpackagedir = $(pkgdatadir)/python/echelon
pythonpackage_DATA = $(call matching,runtime/python/echelon/*.py runtime/python/echelon/py.typed)
EXTRA_DIST += $(pythonpackage_DATA) runtime/python/LICENSE runtime/python/pyproject.toml
