"""Lets a process that has a JVM be forked for work that needs none."""
import atexit
import ctypes
import gc
import sys


def leave_java_alone() -> None:
    """Keeps a forked child from calling the JVM, which would wait for threads that the child lacks.

    JPype calls it at exit, when Python's collector sees memory grow, and when a Java object is freed.
    """
    import jpype.config

    jpype.config.onexit = False
    gc.callbacks[:] = [hook for hook in gc.callbacks if getattr(hook, "__module__", None) != "_jpype"]
    atexit.register(_never_free_java_objects)


def _never_free_java_objects() -> None:
    native = sys.modules["_jpype"]
    # Not isinstance, which JPype answers by asking Java.
    objects = [
        held
        for held in gc.get_referents(*gc.get_objects())
        if type.__subclasscheck__(native._JObject, type(held))
        or type.__subclasscheck__(native._JClass, type(held))
    ]
    ctypes.pythonapi.Py_IncRef(ctypes.py_object(objects))
