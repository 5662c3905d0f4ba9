<?xml version="1.0" encoding="UTF-8"?>
<!--
  Bricard's linkage: five rods and six hinges, which by counting should be rigid and yet can move.
  This is problem A04 of González, Dopico, Lugrís and Cuadrado, Multibody System Dynamics 16 (2006).
-->
<MultiBodySystem>
  <Model>
    <Param_Unit force_unit="NEWTON" mass_unit="KILOGRAM" length_unit="METER" time_unit="SECOND"/>
    <Param_Transient integr_tol="1e-7"/>
    <Force_Gravity label="Gravity" grav_x="0" grav_y="-9.81" grav_z="0"/>
    <Body_Rigid id="1" label="Ground" isground="TRUE"/>

    <!-- Rod 1 -->
    <Reference_Marker id="1" label="Rod 1 centre" body_id="2" pos_x="0.5" pos_y="0" pos_z="0" a00="0" a10="1" a20="0" a02="1" a12="0" a22="0"/>
    <Body_Rigid id="2" label="Rod 1" mass="1" inertia_xx="0.084166666667" inertia_yy="0.084166666667" inertia_zz="0.0016666666667" cg_id="1"/>

    <!-- Rod 2 -->
    <Reference_Marker id="2" label="Rod 2 centre" body_id="3" pos_x="1" pos_y="-0.5" pos_z="0" a00="1" a10="0" a20="0" a02="0" a12="-1" a22="0"/>
    <Body_Rigid id="3" label="Rod 2" mass="1" inertia_xx="0.084166666667" inertia_yy="0.084166666667" inertia_zz="0.0016666666667" cg_id="2"/>

    <!-- Rod 3 -->
    <Reference_Marker id="3" label="Rod 3 centre" body_id="4" pos_x="1" pos_y="-1" pos_z="0.5"/>
    <Body_Rigid id="4" label="Rod 3" mass="1" inertia_xx="0.084166666667" inertia_yy="0.084166666667" inertia_zz="0.0016666666667" cg_id="3"/>

    <!-- Rod 4 -->
    <Reference_Marker id="4" label="Rod 4 centre" body_id="5" pos_x="0.5" pos_y="-1" pos_z="1" a00="0" a10="1" a20="0" a02="-1" a12="0" a22="0"/>
    <Body_Rigid id="5" label="Rod 4" mass="1" inertia_xx="0.084166666667" inertia_yy="0.084166666667" inertia_zz="0.0016666666667" cg_id="4"/>

    <!-- Rod 5 -->
    <Reference_Marker id="5" label="Rod 5 centre" body_id="6" pos_x="0" pos_y="-0.5" pos_z="1" a00="1" a10="0" a20="0" a02="0" a12="1" a22="0"/>
    <Body_Rigid id="6" label="Rod 5" mass="1" inertia_xx="0.084166666667" inertia_yy="0.084166666667" inertia_zz="0.0016666666667" cg_id="5"/>

    <!-- Hinges -->
    <Reference_Marker id="6" label="Hinge 1 I" body_id="2" pos_x="0" pos_y="0" pos_z="0" a00="1" a10="0" a20="0" a02="0" a12="1" a22="0"/>
    <Reference_Marker id="7" label="Hinge 1 J" body_id="1" pos_x="0" pos_y="0" pos_z="0" a00="1" a10="0" a20="0" a02="0" a12="1" a22="0"/>
    <Constraint_Joint id="1" label="Hinge 1" type="REVOLUTE" i_marker_id="6" j_marker_id="7"/>
    <Reference_Marker id="8" label="Hinge 2 I" body_id="3" pos_x="1" pos_y="0" pos_z="0"/>
    <Reference_Marker id="9" label="Hinge 2 J" body_id="2" pos_x="1" pos_y="0" pos_z="0"/>
    <Constraint_Joint id="2" label="Hinge 2" type="REVOLUTE" i_marker_id="8" j_marker_id="9"/>
    <Reference_Marker id="10" label="Hinge 3 I" body_id="4" pos_x="1" pos_y="-1" pos_z="0" a00="0" a10="1" a20="0" a02="1" a12="0" a22="0"/>
    <Reference_Marker id="11" label="Hinge 3 J" body_id="3" pos_x="1" pos_y="-1" pos_z="0" a00="0" a10="1" a20="0" a02="1" a12="0" a22="0"/>
    <Constraint_Joint id="3" label="Hinge 3" type="REVOLUTE" i_marker_id="10" j_marker_id="11"/>
    <Reference_Marker id="12" label="Hinge 4 I" body_id="5" pos_x="1" pos_y="-1" pos_z="1" a00="1" a10="0" a20="0" a02="0" a12="1" a22="0"/>
    <Reference_Marker id="13" label="Hinge 4 J" body_id="4" pos_x="1" pos_y="-1" pos_z="1" a00="1" a10="0" a20="0" a02="0" a12="1" a22="0"/>
    <Constraint_Joint id="4" label="Hinge 4" type="REVOLUTE" i_marker_id="12" j_marker_id="13"/>
    <Reference_Marker id="14" label="Hinge 5 I" body_id="6" pos_x="0" pos_y="-1" pos_z="1"/>
    <Reference_Marker id="15" label="Hinge 5 J" body_id="5" pos_x="0" pos_y="-1" pos_z="1"/>
    <Constraint_Joint id="5" label="Hinge 5" type="REVOLUTE" i_marker_id="14" j_marker_id="15"/>
    <Reference_Marker id="16" label="Hinge 6 I" body_id="6" pos_x="0" pos_y="0" pos_z="1" a00="0" a10="1" a20="0" a02="1" a12="0" a22="0"/>
    <Reference_Marker id="17" label="Hinge 6 J" body_id="1" pos_x="0" pos_y="0" pos_z="1" a00="0" a10="1" a20="0" a02="1" a12="0" a22="0"/>
    <Constraint_Joint id="6" label="Hinge 6" type="REVOLUTE" i_marker_id="16" j_marker_id="17"/>

    <!-- Requests -->
    <Post_Request id="1" label="Hinge 3 position" type="EXPRESSION" expr1="DX(10)" cname1="x" expr2="DY(10)" cname2="y" expr3="DZ(10)" cname3="z"/>
    <Post_Request id="2" label="Hinge 4 position" type="EXPRESSION" expr1="DX(12)" cname1="x" expr2="DY(12)" cname2="y" expr3="DZ(12)" cname3="z"/>
    <Post_Request id="3" label="Hinge loads" type="EXPRESSION" expr1="JOINT(1,0,1,0)" cname1="Hinge 1" expr2="JOINT(2,0,1,0)" cname2="Hinge 2" expr3="JOINT(3,0,1,0)" cname3="Hinge 3" expr4="JOINT(4,0,1,0)" cname4="Hinge 4" expr5="JOINT(5,0,1,0)" cname5="Hinge 5" expr6="JOINT(6,0,1,0)" cname6="Hinge 6"/>
  </Model>
  <Command>
    <Simulate analysis_type="Transient" end_time="10" print_interval="0.02"/>
  </Command>
</MultiBodySystem>
